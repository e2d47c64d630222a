package dev.tyto.radar.signal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An unscaled FFT in place, of a power-of-two size: Stockham's self-sorting passes, in radix 4. It
 * owns a buffer, so keep one per thread.
 */
public final class Fft {
  private static final Map<Long, float[]> TWIDDLES = new ConcurrentHashMap<>();

  private final FftKernels kernels;
  private final int size;
  private final int columns;
  private final float[][] twiddles;
  private final Row scratch;

  public Fft(int size) {
    this(size, 1);
  }

  /** Transforms each column of a table that is stored line after line. */
  public Fft(int size, int columns) {
    this(size, columns, size * columns < 4 * Row.STEP ? new PlainFftKernels() : Kernels.FFT);
  }

  Fft(int size, int columns, FftKernels kernels) {
    if (size < 2 || Integer.bitCount(size) != 1 || Integer.bitCount(columns) != 1) {
      throw new IllegalArgumentException(size + " by " + columns + " is no power of two");
    }
    this.kernels = kernels;
    this.size = size;
    this.columns = columns;
    this.scratch = new Row(size * columns);
    this.twiddles = new float[(Integer.numberOfTrailingZeros(size) - 1) / 2][];
    for (int pass = 0; pass < twiddles.length; pass++) {
      int stride = columns << (2 * pass);
      twiddles[pass] = twiddles(size >> (2 * pass), stride < kernels.lanes() ? stride : 1);
    }
  }

  /** The least power of two that is not below this. */
  public static int sizeFor(double count) {
    return Integer.highestOneBit(Math.max(Row.STEP, (int) Math.ceil(count)) * 2 - 1);
  }

  public int size() {
    return size;
  }

  /** X[k] = Σ x[t] exp(−i2πkt/size). */
  public void forward(Row data) {
    int total = size * columns;
    int stride = columns;
    Row from = data;
    for (float[] table : twiddles) {
      Row to = from == data ? scratch : data;
      kernels.pass(from, to, total, stride, table);
      from = to;
      stride *= 4;
    }
    if (total == 2 * stride) {
      kernels.lastPassOfTwo(from, data, stride);
    } else {
      kernels.lastPassOfFour(from, data, stride);
    }
  }

  /** x[t] = Σ X[k] exp(+i2πkt/size). */
  public void inverse(Row data) {
    forward(data.swapped());
  }

  /** Six tables end to end: the parts of wᵖ, w²ᵖ and w³ᵖ, with each entry repeated. */
  private static float[] twiddles(int length, int repeats) {
    return TWIDDLES.computeIfAbsent(
        (long) length << 32 | repeats,
        key -> {
          int entries = length / 4 * repeats;
          float[] table = new float[6 * entries];
          for (int i = 0; i < entries; i++) {
            int p = i / repeats;
            Complex step = Complex.turn(-(double) p / length);
            Complex w = step;
            for (int power = 0; power < 3; power++, w = w.times(step)) {
              table[2 * power * entries + i] = (float) w.re();
              table[(2 * power + 1) * entries + i] = (float) w.im();
            }
          }
          return table;
        });
  }
}
