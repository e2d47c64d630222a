package dev.tyto.radar.kernel.fft;

import static dev.tyto.radar.kernel.Lanes.COUNT;
import static dev.tyto.radar.kernel.Lanes.FLOATS;

import dev.tyto.radar.kernel.Bounds;
import dev.tyto.radar.kernel.Row;
import jdk.incubator.vector.FloatVector;

/**
 * A pass of radix 4 on the Vector API. Each kind of pass spells its butterfly out: a vector that
 * crosses a call which the compiler does not inline is allocated on the heap.
 */
final class VectorFourPass {
  /** Butterflies over the four quarters of x, written to y in runs of the stride: whole vectors. */
  void run(Row x, Row y, int total, int stride, float[] w) {
    int quarter = Bounds.index(total / 4);
    Bounds.check(0, total, x, y);
    Bounds.require(stride > 0 && stride % COUNT == 0 && quarter % stride == 0);
    Bounds.checkIndices(x, y);
    float[] xs = x.values;
    int xr = Bounds.index(x.re);
    int xi = Bounds.index(x.im);
    float[] ys = y.values;
    int yr = Bounds.index(y.re);
    int yi = Bounds.index(y.im);
    int run = Bounds.index(stride);
    long reciprocal = (1L << 40) / stride + 1;
    for (int i = 0; i < quarter; i += COUNT) {
      int p = (int) ((i * reciprocal) >> 40);
      int o = Bounds.index(i + 3 * p * stride);
      int at = 6 * p;
      FloatVector ar = FloatVector.fromArray(FLOATS, xs, xr + i);
      FloatVector ai = FloatVector.fromArray(FLOATS, xs, xi + i);
      FloatVector br = FloatVector.fromArray(FLOATS, xs, xr + i + quarter);
      FloatVector bi = FloatVector.fromArray(FLOATS, xs, xi + i + quarter);
      FloatVector cr = FloatVector.fromArray(FLOATS, xs, xr + i + 2 * quarter);
      FloatVector ci = FloatVector.fromArray(FLOATS, xs, xi + i + 2 * quarter);
      FloatVector dr = FloatVector.fromArray(FLOATS, xs, xr + i + 3 * quarter);
      FloatVector di = FloatVector.fromArray(FLOATS, xs, xi + i + 3 * quarter);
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
      FloatVector re = gapRe.add(oddGapIm);
      FloatVector im = gapIm.sub(oddGapRe);
      FloatVector wr = FloatVector.broadcast(FLOATS, w[at]);
      FloatVector wi = FloatVector.broadcast(FLOATS, w[at + 1]);
      re.mul(wr).sub(im.mul(wi)).intoArray(ys, yr + o + run);
      re.fma(wi, im.mul(wr)).intoArray(ys, yi + o + run);
      re = sumRe.sub(oddSumRe);
      im = sumIm.sub(oddSumIm);
      wr = FloatVector.broadcast(FLOATS, w[at + 2]);
      wi = FloatVector.broadcast(FLOATS, w[at + 3]);
      re.mul(wr).sub(im.mul(wi)).intoArray(ys, yr + o + 2 * run);
      re.fma(wi, im.mul(wr)).intoArray(ys, yi + o + 2 * run);
      re = gapRe.sub(oddGapIm);
      im = gapIm.add(oddGapRe);
      wr = FloatVector.broadcast(FLOATS, w[at + 4]);
      wi = FloatVector.broadcast(FLOATS, w[at + 5]);
      re.mul(wr).sub(im.mul(wi)).intoArray(ys, yr + o + 3 * run);
      re.fma(wi, im.mul(wr)).intoArray(ys, yi + o + 3 * run);
    }
  }
}
