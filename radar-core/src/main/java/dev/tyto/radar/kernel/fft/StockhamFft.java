package dev.tyto.radar.kernel.fft;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Kernels;
import dev.tyto.radar.kernel.Lanes;
import dev.tyto.radar.kernel.Row;
import java.util.ArrayList;
import java.util.List;

/** Stockham's self-sorting passes on the Vector API, in radix 4 and 8, and last in 3, 4, 6 or 8. */
final class StockhamFft implements Fft.Plan {
  private static final int MAX_RADIX = 8;

  /** A pass of radix 8 must leave at least 3 to the last. */
  private static final int LEAST_FOR_EIGHT = 24;

  @SuppressWarnings("ArrayRecordComponent")
  private record Pass(int radix, int stride, float[] twiddles) {}

  private final VectorFftKernels fours = new VectorFftKernels();
  private final VectorEightPass eights = new VectorEightPass();
  private final VectorLastPass lasts = new VectorLastPass();
  private final List<Pass> passes = new ArrayList<>();
  private final int total;
  private final Row scratch;

  StockhamFft(int size, int columns) {
    total = size * columns;
    scratch = new Row(total);
    for (int length = size, stride = columns; length > 1; ) {
      boolean wide = stride >= Lanes.COUNT;
      int radix = length <= MAX_RADIX ? length : wide && length >= LEAST_FOR_EIGHT ? 8 : 4;
      int[] order = fours.twiddleOrder(length / radix, stride);
      passes.add(new Pass(radix, stride, twiddles(length, radix, order, wide ? 1 : Lanes.COUNT)));
      length /= radix;
      stride *= radix;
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
    Row from = data;
    for (int i = 0; i < passes.size(); i++) {
      Pass pass = passes.get(i);
      boolean last = i == passes.size() - 1;
      Row to = from == data && !last ? scratch : data;
      if (pass.radix() == 8) {
        eights.run(from, to, total, pass.stride(), pass.twiddles());
      } else if (last) {
        lasts.run(from, to, pass.radix(), pass.stride());
      } else {
        fours.pass(from, to, total, pass.stride(), pass.twiddles());
      }
      from = to;
    }
  }

  /** Both parts of wᵖ, w²ᵖ and so on in turn, for each run of so many p in this order. */
  private static float[] twiddles(int length, int radix, int[] order, int run) {
    int parts = 2 * (radix - 1);
    float[] table = new float[parts * order.length];
    for (int i = 0; i < order.length; i++) {
      Complex step = Complex.turn(-(double) order[i] / length);
      Complex w = step;
      for (int power = 0; power < radix - 1; power++, w = w.times(step)) {
        int at = parts * (i - i % run) + 2 * power * run + i % run;
        table[at] = (float) w.re();
        table[at + run] = (float) w.im();
      }
    }
    return table;
  }
}
