package dev.tyto.radar.kernel.fft;

import static dev.tyto.radar.kernel.Lanes.COUNT;
import static dev.tyto.radar.kernel.Lanes.FLOATS;

import dev.tyto.radar.kernel.Bounds;
import dev.tyto.radar.kernel.Row;
import jdk.incubator.vector.FloatVector;

/**
 * A pass of radix 8 on the Vector API. A pass costs its loads and stores, so fewer are quicker. It
 * is spelled out for the same reason as {@link VectorFourPass}.
 */
final class VectorEightPass {
  private static final float ROOT_HALF = (float) Math.sqrt(0.5);

  /** As a pass of radix 4, for a stride of whole vectors. With one group, x may be y. */
  void run(Row x, Row y, int total, int stride, float[] w) {
    int eighth = Bounds.index(total / 8);
    Bounds.check(0, total, x, y);
    Bounds.require(stride > 0 && stride % COUNT == 0 && eighth % stride == 0);
    Bounds.checkIndices(x, y);
    float[] xs = x.values;
    int xr = Bounds.index(x.re);
    int xi = Bounds.index(x.im);
    float[] ys = y.values;
    int yr = Bounds.index(y.re);
    int yi = Bounds.index(y.im);
    int run = Bounds.index(stride);
    long reciprocal = (1L << 40) / stride + 1;
    for (int i = 0; i < eighth; i += COUNT) {
      int p = (int) ((i * reciprocal) >> 40);
      int o = Bounds.index(i + 7 * p * stride);
      int at = 14 * p;
      FloatVector low = FloatVector.fromArray(FLOATS, xs, xr + i);
      FloatVector high = FloatVector.fromArray(FLOATS, xs, xr + i + 4 * eighth);
      FloatVector ar = low.add(high);
      FloatVector er = low.sub(high);
      low = FloatVector.fromArray(FLOATS, xs, xi + i);
      high = FloatVector.fromArray(FLOATS, xs, xi + i + 4 * eighth);
      FloatVector ai = low.add(high);
      FloatVector ei = low.sub(high);
      low = FloatVector.fromArray(FLOATS, xs, xr + i + eighth);
      high = FloatVector.fromArray(FLOATS, xs, xr + i + 5 * eighth);
      FloatVector br = low.add(high);
      FloatVector fr = low.sub(high);
      low = FloatVector.fromArray(FLOATS, xs, xi + i + eighth);
      high = FloatVector.fromArray(FLOATS, xs, xi + i + 5 * eighth);
      FloatVector bi = low.add(high);
      FloatVector fi = low.sub(high);
      low = FloatVector.fromArray(FLOATS, xs, xr + i + 2 * eighth);
      high = FloatVector.fromArray(FLOATS, xs, xr + i + 6 * eighth);
      FloatVector cr = low.add(high);
      FloatVector gr = low.sub(high);
      low = FloatVector.fromArray(FLOATS, xs, xi + i + 2 * eighth);
      high = FloatVector.fromArray(FLOATS, xs, xi + i + 6 * eighth);
      FloatVector ci = low.add(high);
      FloatVector gi = low.sub(high);
      low = FloatVector.fromArray(FLOATS, xs, xr + i + 3 * eighth);
      high = FloatVector.fromArray(FLOATS, xs, xr + i + 7 * eighth);
      FloatVector dr = low.add(high);
      FloatVector hr = low.sub(high);
      low = FloatVector.fromArray(FLOATS, xs, xi + i + 3 * eighth);
      high = FloatVector.fromArray(FLOATS, xs, xi + i + 7 * eighth);
      FloatVector di = low.add(high);
      FloatVector hi = low.sub(high);

      FloatVector sumRe = ar.add(cr);
      FloatVector sumIm = ai.add(ci);
      FloatVector gapRe = ar.sub(cr);
      FloatVector gapIm = ai.sub(ci);
      FloatVector oddSumRe = br.add(dr);
      FloatVector oddSumIm = bi.add(di);
      FloatVector oddGapRe = br.sub(dr);
      FloatVector oddGapIm = bi.sub(di);
      sumRe.add(oddSumRe).intoArray(ys, yr + o);
      sumIm.add(oddSumIm).intoArray(ys, yi + o);
      br = gapRe.add(oddGapIm);
      bi = gapIm.sub(oddGapRe);
      cr = sumRe.sub(oddSumRe);
      ci = sumIm.sub(oddSumIm);
      dr = gapRe.sub(oddGapIm);
      di = gapIm.add(oddGapRe);
      // The first group's twiddles are all 1, and the last pass has no other.
      if (p > 0) {
        FloatVector wr = FloatVector.broadcast(FLOATS, w[at + 2]);
        FloatVector wi = FloatVector.broadcast(FLOATS, w[at + 3]);
        low = br.mul(wr).sub(bi.mul(wi));
        bi = br.fma(wi, bi.mul(wr));
        br = low;
        wr = FloatVector.broadcast(FLOATS, w[at + 6]);
        wi = FloatVector.broadcast(FLOATS, w[at + 7]);
        low = cr.mul(wr).sub(ci.mul(wi));
        ci = cr.fma(wi, ci.mul(wr));
        cr = low;
        wr = FloatVector.broadcast(FLOATS, w[at + 10]);
        wi = FloatVector.broadcast(FLOATS, w[at + 11]);
        low = dr.mul(wr).sub(di.mul(wi));
        di = dr.fma(wi, di.mul(wr));
        dr = low;
      }
      br.intoArray(ys, yr + o + 2 * run);
      bi.intoArray(ys, yi + o + 2 * run);
      cr.intoArray(ys, yr + o + 4 * run);
      ci.intoArray(ys, yi + o + 4 * run);
      dr.intoArray(ys, yr + o + 6 * run);
      di.intoArray(ys, yi + o + 6 * run);

      // The differences, turned by 0, 1, 2 and 3 eighths, give the odd bins.
      sumRe = er.add(gi);
      sumIm = ei.sub(gr);
      gapRe = er.sub(gi);
      gapIm = ei.add(gr);
      br = fr.add(fi);
      bi = fi.sub(fr);
      dr = hi.sub(hr);
      di = hi.add(hr);
      oddSumRe = br.add(dr).mul(ROOT_HALF);
      oddSumIm = bi.sub(di).mul(ROOT_HALF);
      oddGapRe = br.sub(dr).mul(ROOT_HALF);
      oddGapIm = bi.add(di).mul(ROOT_HALF);
      ar = sumRe.add(oddSumRe);
      ai = sumIm.add(oddSumIm);
      br = gapRe.add(oddGapIm);
      bi = gapIm.sub(oddGapRe);
      cr = sumRe.sub(oddSumRe);
      ci = sumIm.sub(oddSumIm);
      dr = gapRe.sub(oddGapIm);
      di = gapIm.add(oddGapRe);
      if (p > 0) {
        FloatVector wr = FloatVector.broadcast(FLOATS, w[at]);
        FloatVector wi = FloatVector.broadcast(FLOATS, w[at + 1]);
        low = ar.mul(wr).sub(ai.mul(wi));
        ai = ar.fma(wi, ai.mul(wr));
        ar = low;
        wr = FloatVector.broadcast(FLOATS, w[at + 4]);
        wi = FloatVector.broadcast(FLOATS, w[at + 5]);
        low = br.mul(wr).sub(bi.mul(wi));
        bi = br.fma(wi, bi.mul(wr));
        br = low;
        wr = FloatVector.broadcast(FLOATS, w[at + 8]);
        wi = FloatVector.broadcast(FLOATS, w[at + 9]);
        low = cr.mul(wr).sub(ci.mul(wi));
        ci = cr.fma(wi, ci.mul(wr));
        cr = low;
        wr = FloatVector.broadcast(FLOATS, w[at + 12]);
        wi = FloatVector.broadcast(FLOATS, w[at + 13]);
        low = dr.mul(wr).sub(di.mul(wi));
        di = dr.fma(wi, di.mul(wr));
        dr = low;
      }
      ar.intoArray(ys, yr + o + run);
      ai.intoArray(ys, yi + o + run);
      br.intoArray(ys, yr + o + 3 * run);
      bi.intoArray(ys, yi + o + 3 * run);
      cr.intoArray(ys, yr + o + 5 * run);
      ci.intoArray(ys, yi + o + 5 * run);
      dr.intoArray(ys, yr + o + 7 * run);
      di.intoArray(ys, yi + o + 7 * run);
    }
  }
}
