package dev.tyto.radar.kernel.fft;

import static dev.tyto.radar.kernel.Lanes.COUNT;
import static dev.tyto.radar.kernel.Lanes.FLOATS;
import static dev.tyto.radar.kernel.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.tyto.radar.kernel.Bounds;
import dev.tyto.radar.kernel.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;
import org.jspecify.annotations.Nullable;

/**
 * A pass of radix 4 whose stride is less than a vector, so that its four results are interleaved
 * within vectors. That is a transposition: each result's lanes are shuffled, each lane exchanges
 * its four values, and the lanes are shuffled again. With eight lanes it is done in memory: they
 * come with too few registers, and the JIT would unpack each shuffle again for every use.
 */
final class VectorNarrowPass {
  /**
   * The results' number changes places with the highest bits of a lane's.
   *
   * @param near all bits set in the lanes in which results 0 and 1 change places, and 2 and 3
   * @param far those in which 0 and 2 do, and 1 and 3
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Transposition(
      List<VectorShuffle<Float>> in, int[] near, int[] far, List<VectorShuffle<Float>> out) {

    static Transposition of(int stride) {
      int runs = Math.max(1, Math.min(4, COUNT / stride));
      int part = COUNT / runs;
      List<VectorShuffle<Float>> in = new ArrayList<>();
      List<VectorShuffle<Float>> out = new ArrayList<>();
      for (int result = 0; result < 4; result++) {
        int flip = result % runs * part;
        in.add(VectorShuffle.fromOp(FLOATS, lane -> lane ^ flip));
        out.add(
            VectorShuffle.fromOp(
                FLOATS,
                lane ->
                    (lane / stride % runs * part + lane / stride / runs * stride + lane % stride)
                        ^ flip));
      }
      return new Transposition(in, lanesWith(part), lanesWith(2 * part), out);
    }

    private static int[] lanesWith(int bit) {
      return IntStream.range(0, COUNT).map(lane -> (lane & bit) == 0 ? 0 : -1).toArray();
    }
  }

  private static final Transposition FIRST = Transposition.of(1);
  private static final Transposition SECOND = Transposition.of(4);

  private static final boolean IN_HALVES = COUNT == 8;

  /**
   * As {@link VectorFourPass}, for a stride of 1 or 4, from this place of x on.
   *
   * @param by if there is one, x is first multiplied by its conjugate, and is zero beyond its end
   */
  void run(Row x, int from, @Nullable Row by, Row y, int total, int stride, float[] w) {
    boolean multiplied = by != null;
    Row factors = by == null ? x : by;
    int count = by == null ? total : by.length();
    int first = Bounds.index(from);
    int quarter = Bounds.index(total / 4);
    Bounds.require((stride == 1 || stride == 4) && total % (4 * COUNT) == 0);
    Bounds.check(from, from + count, x);
    Bounds.check(0, total, y);
    Bounds.check(0, 6 * quarter, w);
    Bounds.checkIndices(x, y);
    Bounds.checkIndices(factors, y);
    float[] xs = x.values;
    int xr = Bounds.index(x.re);
    int xi = Bounds.index(x.im);
    float[] bys = factors.values;
    int byRe = Bounds.index(factors.re);
    int byIm = Bounds.index(factors.im);
    float[] ys = y.values;
    int yr = Bounds.index(y.re);
    int yi = Bounds.index(y.im);
    Transposition lanes = stride == 1 && !IN_HALVES ? FIRST : SECOND;
    VectorShuffle<Float> bIn = lanes.in().get(1);
    VectorShuffle<Float> cIn = lanes.in().get(2);
    VectorShuffle<Float> dIn = lanes.in().get(3);
    VectorShuffle<Float> aOut = lanes.out().get(0);
    VectorShuffle<Float> bOut = lanes.out().get(1);
    VectorShuffle<Float> cOut = lanes.out().get(2);
    VectorShuffle<Float> dOut = lanes.out().get(3);

    IntVector near = IntVector.fromArray(INTS, lanes.near(), 0);
    IntVector far = IntVector.fromArray(INTS, lanes.far(), 0);
    for (int i = 0; i < quarter; i += COUNT) {
      FloatVector re;
      FloatVector wr;
      FloatVector wi;
      FloatVector ar = FloatVector.zero(FLOATS);
      FloatVector ai = ar;
      int at = i;
      if (at < count) {
        ar = FloatVector.fromArray(FLOATS, xs, xr + first + at);
        ai = FloatVector.fromArray(FLOATS, xs, xi + first + at);
        if (multiplied) {
          wr = FloatVector.fromArray(FLOATS, bys, byRe + at);
          wi = FloatVector.fromArray(FLOATS, bys, byIm + at);
          re = ar.fma(wr, ai.mul(wi));
          ai = ai.mul(wr).sub(ar.mul(wi));
          ar = re;
        }
      }
      FloatVector br = FloatVector.zero(FLOATS);
      FloatVector bi = br;
      at = i + quarter;
      if (at < count) {
        br = FloatVector.fromArray(FLOATS, xs, xr + first + at);
        bi = FloatVector.fromArray(FLOATS, xs, xi + first + at);
        if (multiplied) {
          wr = FloatVector.fromArray(FLOATS, bys, byRe + at);
          wi = FloatVector.fromArray(FLOATS, bys, byIm + at);
          re = br.fma(wr, bi.mul(wi));
          bi = bi.mul(wr).sub(br.mul(wi));
          br = re;
        }
      }
      FloatVector cr = FloatVector.zero(FLOATS);
      FloatVector ci = cr;
      at = i + 2 * quarter;
      if (at < count) {
        cr = FloatVector.fromArray(FLOATS, xs, xr + first + at);
        ci = FloatVector.fromArray(FLOATS, xs, xi + first + at);
        if (multiplied) {
          wr = FloatVector.fromArray(FLOATS, bys, byRe + at);
          wi = FloatVector.fromArray(FLOATS, bys, byIm + at);
          re = cr.fma(wr, ci.mul(wi));
          ci = ci.mul(wr).sub(cr.mul(wi));
          cr = re;
        }
      }
      FloatVector dr = FloatVector.zero(FLOATS);
      FloatVector di = dr;
      at = i + 3 * quarter;
      if (at < count) {
        dr = FloatVector.fromArray(FLOATS, xs, xr + first + at);
        di = FloatVector.fromArray(FLOATS, xs, xi + first + at);
        if (multiplied) {
          wr = FloatVector.fromArray(FLOATS, bys, byRe + at);
          wi = FloatVector.fromArray(FLOATS, bys, byIm + at);
          re = dr.fma(wr, di.mul(wi));
          di = di.mul(wr).sub(dr.mul(wi));
          dr = re;
        }
      }

      FloatVector sumRe = ar.add(cr);
      FloatVector sumIm = ai.add(ci);
      FloatVector gapRe = ar.sub(cr);
      FloatVector gapIm = ai.sub(ci);
      FloatVector oddSumRe = br.add(dr);
      FloatVector oddSumIm = bi.add(di);
      FloatVector oddGapRe = br.sub(dr);
      FloatVector oddGapIm = bi.sub(di);
      ar = sumRe.add(oddSumRe);
      ai = sumIm.add(oddSumIm);
      re = gapRe.add(oddGapIm);
      FloatVector im = gapIm.sub(oddGapRe);
      wr = FloatVector.fromArray(FLOATS, w, 6 * i);
      wi = FloatVector.fromArray(FLOATS, w, 6 * i + COUNT);
      br = re.mul(wr).sub(im.mul(wi));
      bi = re.fma(wi, im.mul(wr));
      re = sumRe.sub(oddSumRe);
      im = sumIm.sub(oddSumIm);
      wr = FloatVector.fromArray(FLOATS, w, 6 * i + 2 * COUNT);
      wi = FloatVector.fromArray(FLOATS, w, 6 * i + 3 * COUNT);
      cr = re.mul(wr).sub(im.mul(wi));
      ci = re.fma(wi, im.mul(wr));
      re = gapRe.sub(oddGapIm);
      im = gapIm.add(oddGapRe);
      wr = FloatVector.fromArray(FLOATS, w, 6 * i + 4 * COUNT);
      wi = FloatVector.fromArray(FLOATS, w, 6 * i + 5 * COUNT);
      dr = re.mul(wr).sub(im.mul(wi));
      di = re.fma(wi, im.mul(wr));

      if (IN_HALVES) {
        // The four lower halves come first, and then the upper ones. That needs no shuffle: each
        // store covers the unwanted half of another. The last has d's lower half and a's upper.
        ar.intoArray(ys, yr + 4 * i);
        br.intoArray(ys, yr + 4 * i + 4);
        cr.intoArray(ys, yr + 4 * i + 8);
        dr.intoArray(ys, yr + 4 * i + 24);
        cr.intoArray(ys, yr + 4 * i + 20);
        br.intoArray(ys, yr + 4 * i + 16);
        IntVector low = dr.reinterpretAsInts();
        low.lanewise(XOR, low.lanewise(XOR, ar.reinterpretAsInts()).and(near))
            .reinterpretAsFloats()
            .intoArray(ys, yr + 4 * i + 12);
        ai.intoArray(ys, yi + 4 * i);
        bi.intoArray(ys, yi + 4 * i + 4);
        ci.intoArray(ys, yi + 4 * i + 8);
        di.intoArray(ys, yi + 4 * i + 24);
        ci.intoArray(ys, yi + 4 * i + 20);
        bi.intoArray(ys, yi + 4 * i + 16);
        low = di.reinterpretAsInts();
        low.lanewise(XOR, low.lanewise(XOR, ai.reinterpretAsInts()).and(near))
            .reinterpretAsFloats()
            .intoArray(ys, yi + 4 * i + 12);
        continue;
      }

      // Two vectors exchange lanes by exclusive or: the JIT makes two steps of each blend.
      IntVector a = ar.reinterpretAsInts();
      IntVector b = br.rearrange(bIn).reinterpretAsInts();
      IntVector c = cr.rearrange(cIn).reinterpretAsInts();
      IntVector d = dr.rearrange(dIn).reinterpretAsInts();
      IntVector gap = a.lanewise(XOR, b).and(near);
      a = a.lanewise(XOR, gap);
      b = b.lanewise(XOR, gap);
      gap = c.lanewise(XOR, d).and(near);
      c = c.lanewise(XOR, gap);
      d = d.lanewise(XOR, gap);
      gap = a.lanewise(XOR, c).and(far);
      a.lanewise(XOR, gap).reinterpretAsFloats().rearrange(aOut).intoArray(ys, yr + 4 * i);
      c.lanewise(XOR, gap)
          .reinterpretAsFloats()
          .rearrange(cOut)
          .intoArray(ys, yr + 4 * i + 2 * COUNT);
      gap = b.lanewise(XOR, d).and(far);
      b.lanewise(XOR, gap).reinterpretAsFloats().rearrange(bOut).intoArray(ys, yr + 4 * i + COUNT);
      d.lanewise(XOR, gap)
          .reinterpretAsFloats()
          .rearrange(dOut)
          .intoArray(ys, yr + 4 * i + 3 * COUNT);

      a = ai.reinterpretAsInts();
      b = bi.rearrange(bIn).reinterpretAsInts();
      c = ci.rearrange(cIn).reinterpretAsInts();
      d = di.rearrange(dIn).reinterpretAsInts();
      gap = a.lanewise(XOR, b).and(near);
      a = a.lanewise(XOR, gap);
      b = b.lanewise(XOR, gap);
      gap = c.lanewise(XOR, d).and(near);
      c = c.lanewise(XOR, gap);
      d = d.lanewise(XOR, gap);
      gap = a.lanewise(XOR, c).and(far);
      a.lanewise(XOR, gap).reinterpretAsFloats().rearrange(aOut).intoArray(ys, yi + 4 * i);
      c.lanewise(XOR, gap)
          .reinterpretAsFloats()
          .rearrange(cOut)
          .intoArray(ys, yi + 4 * i + 2 * COUNT);
      gap = b.lanewise(XOR, d).and(far);
      b.lanewise(XOR, gap).reinterpretAsFloats().rearrange(bOut).intoArray(ys, yi + 4 * i + COUNT);
      d.lanewise(XOR, gap)
          .reinterpretAsFloats()
          .rearrange(dOut)
          .intoArray(ys, yi + 4 * i + 3 * COUNT);
    }
    if (IN_HALVES && stride == 1) {
      VectorSquares.transpose(ys, yr, total);
      VectorSquares.transpose(ys, yi, total);
    }
  }
}
