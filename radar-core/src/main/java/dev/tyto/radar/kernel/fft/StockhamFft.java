package dev.tyto.radar.kernel.fft;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Bounds;
import dev.tyto.radar.kernel.Kernels;
import dev.tyto.radar.kernel.Lanes;
import dev.tyto.radar.kernel.Row;
import java.util.ArrayList;
import java.util.List;

/** Stockham's self-sorting passes on the Vector API, in radix 4 and 8, and last in 3, 4, 6 or 8. */
final class StockhamFft implements Fft.Plan {
  private static final int MAX_RADIX = 8;

  /** Both parts of a row this long lie within what {@link Bounds#index} takes. */
  private static final int MAX_TOTAL = 1 << 25;

  /** A pass of radix 8 must leave at least 3 to the last. */
  private static final int LEAST_FOR_EIGHT = 24;

  /** A pruned last pass is quicker than the whole for at most one bin in so many. */
  private static final int BINS_PER_PRUNED = 4;

  @SuppressWarnings("ArrayRecordComponent")
  private record Pass(int radix, int stride, float[] twiddles) {}

  private final VectorNarrowPass narrows = new VectorNarrowPass();
  private final VectorFourPass fours = new VectorFourPass();
  private final VectorEightPass eights = new VectorEightPass();
  private final VectorLastPass lasts = new VectorLastPass();
  private final List<Pass> passes = new ArrayList<>();
  private final int total;
  private final float[] room;

  StockhamFft(int size, int columns) {
    total = size * columns;
    room = Row.room(Row.floats(total));
    for (int length = size, stride = columns; length > 1; ) {
      boolean wide = stride >= Lanes.COUNT;
      int radix = length <= MAX_RADIX ? length : wide && length >= LEAST_FOR_EIGHT ? 8 : 4;
      passes.add(new Pass(radix, stride, twiddles(length, radix, stride)));
      length /= radix;
      stride *= radix;
    }
  }

  /** The passes need four lanes, and four whole vectors in each quarter of the data. */
  static boolean covers(int size, int columns) {
    int least = 16 * Row.STEP;
    return Kernels.VECTOR
        && Lanes.COUNT >= 4
        && size * columns <= MAX_TOTAL
        && (columns == 1 ? size % least == 0 : size * columns >= least);
  }

  @Override
  public void forward(Row data) {
    run(0, passes.size(), data, data, new Row(room, total));
  }

  @Override
  public void forward(Row a, int from, Row b, Row out) {
    if (passes.get(0).stride() == 1) {
      transformProduct(a, from, b, out, passes.size());
    } else {
      Fft.Plan.super.forward(a, from, b, out);
    }
  }

  @Override
  public Fft.Unfinished forward(Row a, int from, Row b, Row spare, int bins) {
    int last = passes.size() - 1;
    int radix = passes.get(last).radix();
    return passes.get(0).stride() == 1 && bins <= total / BINS_PER_PRUNED
        ? new Fft.Unfinished(transformProduct(a, from, b, spare, last), radix)
        : Fft.Plan.super.forward(a, from, b, spare, bins);
  }

  private Row transformProduct(Row a, int from, Row b, Row out, int end) {
    Row scratch = new Row(room, total);
    narrows.run(a, from, b, scratch, total, 1, passes.get(0).twiddles());
    return run(1, end, scratch, out, scratch);
  }

  /** Returns where these passes leave their result. The last of all leaves it in the data. */
  private Row run(int first, int end, Row in, Row data, Row scratch) {
    Row from = in;
    for (int i = first; i < end; i++) {
      Pass pass = passes.get(i);
      boolean last = i == passes.size() - 1;
      Row to = from == data && !last ? scratch : data;
      if (pass.radix() == 8) {
        eights.run(from, to, total, pass.stride(), pass.twiddles());
      } else if (last) {
        lasts.run(from, to, pass.radix(), pass.stride());
      } else if (pass.stride() < Lanes.COUNT) {
        narrows.run(from, 0, null, to, total, pass.stride(), pass.twiddles());
      } else {
        fours.run(from, to, total, pass.stride(), pass.twiddles());
      }
      from = to;
    }
    return from;
  }

  /** Both parts of wᵖ, w²ᵖ and so on in turn: for each group p, or for each vector's lanes. */
  private static float[] twiddles(int length, int radix, int stride) {
    int run = stride < Lanes.COUNT ? Lanes.COUNT : 1;
    int repeats = stride < Lanes.COUNT ? stride : 1;
    int entries = length / radix * repeats;
    int parts = 2 * (radix - 1);
    float[] table = new float[parts * entries];
    for (int i = 0; i < entries; i++) {
      int group = i / repeats;
      Complex step = Complex.turn(-(double) group / length);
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
