package dev.tyto.radar.signal;

/**
 * An unscaled FFT in place, of a power-of-two size: Stockham's self-sorting passes, in radix 4 with
 * a last one of 4 or 8. It owns a buffer, so keep one per thread.
 */
public final class Fft {
  private final FftKernels kernels;
  private final int size;
  private final int columns;
  private final float[][] twiddles;
  private final Row scratch;

  public Fft(int size) {
    this(size, 1);
  }

  /** Transforms each column of a table that is stored line after line, each a row long. */
  public Fft(int size, int columns) {
    this(size, columns, size * columns < 16 * Row.STEP ? new PlainFftKernels() : Kernels.FFT);
  }

  Fft(int size, int columns, FftKernels kernels) {
    if (size < 4 || Integer.bitCount(size) != 1 || (columns != 1 && columns % Row.STEP != 0)) {
      throw new IllegalArgumentException("There is no FFT of " + size + " by " + columns);
    }
    this.kernels = kernels;
    this.size = size;
    this.columns = columns;
    this.twiddles = new float[Integer.numberOfTrailingZeros(size) / 2 - 1][];
    this.scratch = new Row(size * columns);
    for (int pass = 0; pass < twiddles.length; pass++) {
      int length = size >> (2 * pass);
      twiddles[pass] = twiddles(length, kernels.twiddleOrder(length / 4, columns << (2 * pass)));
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
    if (total == 8 * stride) {
      kernels.lastPassOfEight(from, from == data ? scratch : data, data, stride);
    } else {
      kernels.lastPassOfFour(from, data, stride);
    }
  }

  /** x[t] = Σ X[k] exp(+i2πkt/size). */
  public void inverse(Row data) {
    forward(data.swapped());
  }

  /** Six tables end to end: the parts of wᵖ, w²ᵖ and w³ᵖ, for each p in this order. */
  static float[] twiddles(int length, int[] order) {
    float[] table = new float[6 * order.length];
    for (int i = 0; i < order.length; i++) {
      Complex step = Complex.turn(-(double) order[i] / length);
      Complex w = step;
      for (int power = 0; power < 3; power++, w = w.times(step)) {
        table[2 * power * order.length + i] = (float) w.re();
        table[(2 * power + 1) * order.length + i] = (float) w.im();
      }
    }
    return table;
  }
}
