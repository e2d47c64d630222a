package dev.tyto.radar.kernel.fft;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Kernels;
import dev.tyto.radar.kernel.Lanes;
import dev.tyto.radar.kernel.Row;

/** Stockham's self-sorting passes on the Vector API, in radix 4 with a last one of 3, 4, 6 or 8. */
final class StockhamFft implements Fft.Plan {
  private static final int MAX_LAST_RADIX = 8;

  private final VectorFftKernels kernels = new VectorFftKernels();
  private final VectorLastPass last = new VectorLastPass();
  private final int size;
  private final int columns;
  private final float[][] twiddles;
  private final Row scratch;

  StockhamFft(int size, int columns) {
    this.size = size;
    this.columns = columns;
    int passes = 0;
    while (size >> (2 * passes) > MAX_LAST_RADIX) {
      passes++;
    }
    this.twiddles = new float[passes][];
    this.scratch = new Row(size * columns);
    for (int pass = 0; pass < twiddles.length; pass++) {
      int length = size >> (2 * pass);
      int stride = columns << (2 * pass);
      twiddles[pass] =
          twiddles(
              length,
              kernels.twiddleOrder(length / 4, stride),
              stride < Lanes.COUNT ? Lanes.COUNT : 1);
    }
  }

  /** The passes need four lanes, and four whole vectors in each quarter of the data. */
  static boolean covers(int size, int columns) {
    int least = 16 * Row.STEP;
    return Kernels.VECTOR
        && Lanes.COUNT >= 4
        && (columns == 1 ? size % least == 0 : size * columns >= least);
  }

  @Override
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
    last.run(from, data, total / stride, stride);
  }

  /** The six parts of wᵖ, w²ᵖ and w³ᵖ in turn, for each run of so many p in this order. */
  private static float[] twiddles(int length, int[] order, int run) {
    float[] table = new float[6 * order.length];
    for (int i = 0; i < order.length; i++) {
      Complex step = Complex.turn(-(double) order[i] / length);
      Complex w = step;
      for (int power = 0; power < 3; power++, w = w.times(step)) {
        int at = 6 * (i - i % run) + 2 * power * run + i % run;
        table[at] = (float) w.re();
        table[at + run] = (float) w.im();
      }
    }
    return table;
  }
}
