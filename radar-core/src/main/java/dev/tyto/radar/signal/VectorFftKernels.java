package dev.tyto.radar.signal;

import static dev.tyto.radar.signal.Lanes.COUNT;
import static dev.tyto.radar.signal.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * The FFT's passes on the Vector API. Each spells its butterfly out: a vector that crosses a call
 * which the compiler does not inline is allocated on the heap.
 */
final class VectorFftKernels implements FftKernels {
  private static final VectorShuffle<Float> LOW1 = spread(1, 0);
  private static final VectorShuffle<Float> HIGH1 = spread(1, 1);
  private static final VectorShuffle<Float> LOW4 = spread(4, 0);
  private static final VectorShuffle<Float> HIGH4 = spread(4, 1);
  private static final VectorMask<Float> ODD1 = VectorMask.fromLong(FLOATS, 0xaaaa);
  private static final VectorMask<Float> ODD4 = VectorMask.fromLong(FLOATS, 0xf0f0);

  @Override
  public int lanes() {
    return COUNT;
  }

  @Override
  public void pass(Row x, Row y, int total, int stride, float[] twiddles) {
    if (stride >= COUNT) {
      wide(x, y, total / 4, stride, twiddles);
    } else {
      narrow(x, y, total / 4, stride, twiddles);
    }
  }

  private static void wide(Row x, Row y, int quarter, int stride, float[] w) {
    float[] xr = x.re;
    float[] xi = x.im;
    float[] yr = y.re;
    float[] yi = y.im;
    int shift = Integer.numberOfTrailingZeros(stride);
    int groups = quarter >> shift;
    for (int i = 0; i < quarter; i += COUNT) {
      int p = i >> shift;
      int o = i + 3 * (p << shift);
      FloatVector ar = FloatVector.fromArray(FLOATS, xr, i);
      FloatVector ai = FloatVector.fromArray(FLOATS, xi, i);
      FloatVector br = FloatVector.fromArray(FLOATS, xr, i + quarter);
      FloatVector bi = FloatVector.fromArray(FLOATS, xi, i + quarter);
      FloatVector cr = FloatVector.fromArray(FLOATS, xr, i + 2 * quarter);
      FloatVector ci = FloatVector.fromArray(FLOATS, xi, i + 2 * quarter);
      FloatVector dr = FloatVector.fromArray(FLOATS, xr, i + 3 * quarter);
      FloatVector di = FloatVector.fromArray(FLOATS, xi, i + 3 * quarter);
      FloatVector sumRe = ar.add(cr);
      FloatVector sumIm = ai.add(ci);
      FloatVector gapRe = ar.sub(cr);
      FloatVector gapIm = ai.sub(ci);
      FloatVector oddSumRe = br.add(dr);
      FloatVector oddSumIm = bi.add(di);
      FloatVector oddGapRe = br.sub(dr);
      FloatVector oddGapIm = bi.sub(di);
      sumRe.add(oddSumRe).intoArray(yr, o);
      sumIm.add(oddSumIm).intoArray(yi, o);
      FloatVector re = gapRe.add(oddGapIm);
      FloatVector im = gapIm.sub(oddGapRe);
      FloatVector wr = FloatVector.broadcast(FLOATS, w[p]);
      FloatVector wi = FloatVector.broadcast(FLOATS, w[p + groups]);
      re.mul(wr).sub(im.mul(wi)).intoArray(yr, o + stride);
      re.fma(wi, im.mul(wr)).intoArray(yi, o + stride);
      re = sumRe.sub(oddSumRe);
      im = sumIm.sub(oddSumIm);
      wr = FloatVector.broadcast(FLOATS, w[p + 2 * groups]);
      wi = FloatVector.broadcast(FLOATS, w[p + 3 * groups]);
      re.mul(wr).sub(im.mul(wi)).intoArray(yr, o + 2 * stride);
      re.fma(wi, im.mul(wr)).intoArray(yi, o + 2 * stride);
      re = gapRe.sub(oddGapIm);
      im = gapIm.add(oddGapRe);
      wr = FloatVector.broadcast(FLOATS, w[p + 4 * groups]);
      wi = FloatVector.broadcast(FLOATS, w[p + 5 * groups]);
      re.mul(wr).sub(im.mul(wi)).intoArray(yr, o + 3 * stride);
      re.fma(wi, im.mul(wr)).intoArray(yi, o + 3 * stride);
    }
  }

  private static void narrow(Row x, Row y, int quarter, int stride, float[] w) {
    float[] xr = x.re;
    float[] xi = x.im;
    float[] yr = y.re;
    float[] yi = y.im;
    for (int i = 0; i < quarter; i += COUNT) {
      FloatVector ar = FloatVector.fromArray(FLOATS, xr, i);
      FloatVector ai = FloatVector.fromArray(FLOATS, xi, i);
      FloatVector br = FloatVector.fromArray(FLOATS, xr, i + quarter);
      FloatVector bi = FloatVector.fromArray(FLOATS, xi, i + quarter);
      FloatVector cr = FloatVector.fromArray(FLOATS, xr, i + 2 * quarter);
      FloatVector ci = FloatVector.fromArray(FLOATS, xi, i + 2 * quarter);
      FloatVector dr = FloatVector.fromArray(FLOATS, xr, i + 3 * quarter);
      FloatVector di = FloatVector.fromArray(FLOATS, xi, i + 3 * quarter);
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
      FloatVector re = gapRe.add(oddGapIm);
      FloatVector im = gapIm.sub(oddGapRe);
      FloatVector wr = FloatVector.fromArray(FLOATS, w, i);
      FloatVector wi = FloatVector.fromArray(FLOATS, w, i + quarter);
      br = re.mul(wr).sub(im.mul(wi));
      bi = re.fma(wi, im.mul(wr));
      re = sumRe.sub(oddSumRe);
      im = sumIm.sub(oddSumIm);
      wr = FloatVector.fromArray(FLOATS, w, i + 2 * quarter);
      wi = FloatVector.fromArray(FLOATS, w, i + 3 * quarter);
      cr = re.mul(wr).sub(im.mul(wi));
      ci = re.fma(wi, im.mul(wr));
      re = gapRe.sub(oddGapIm);
      im = gapIm.add(oddGapRe);
      wr = FloatVector.fromArray(FLOATS, w, i + 4 * quarter);
      wi = FloatVector.fromArray(FLOATS, w, i + 5 * quarter);
      dr = re.mul(wr).sub(im.mul(wi));
      di = re.fma(wi, im.mul(wr));

      ar.intoArray(yr, 4 * i);
      br.intoArray(yr, 4 * i + COUNT);
      cr.intoArray(yr, 4 * i + 2 * COUNT);
      dr.intoArray(yr, 4 * i + 3 * COUNT);
      ai.intoArray(yi, 4 * i);
      bi.intoArray(yi, 4 * i + COUNT);
      ci.intoArray(yi, 4 * i + 2 * COUNT);
      di.intoArray(yi, 4 * i + 3 * COUNT);
    }
    interleave(yr, 4 * quarter, stride);
    interleave(yi, 4 * quarter, stride);
  }

  /** Takes one half of a vector, and spreads its runs over both the even and the odd places. */
  private static VectorShuffle<Float> spread(int run, int half) {
    return VectorShuffle.fromOp(
        FLOATS, i -> (half * COUNT / 2 + i / (2 * run) * run + i % run) % COUNT);
  }

  /** Turns each four vectors a, b, c, d into a run of a, a run of b, and so on in turn. */
  private static void interleave(float[] y, int total, int run) {
    VectorShuffle<Float> low = run == 1 ? LOW1 : LOW4;
    VectorShuffle<Float> high = run == 1 ? HIGH1 : HIGH4;
    VectorMask<Float> odd = run == 1 ? ODD1 : ODD4;
    for (int i = 0; i < total; i += 4 * COUNT) {
      FloatVector a = FloatVector.fromArray(FLOATS, y, i);
      FloatVector b = FloatVector.fromArray(FLOATS, y, i + COUNT);
      FloatVector c = FloatVector.fromArray(FLOATS, y, i + 2 * COUNT);
      FloatVector d = FloatVector.fromArray(FLOATS, y, i + 3 * COUNT);

      FloatVector ac = a.rearrange(low).blend(c.rearrange(low), odd);
      FloatVector bd = b.rearrange(low).blend(d.rearrange(low), odd);
      ac.rearrange(low).blend(bd.rearrange(low), odd).intoArray(y, i);
      ac.rearrange(high).blend(bd.rearrange(high), odd).intoArray(y, i + COUNT);
      ac = a.rearrange(high).blend(c.rearrange(high), odd);
      bd = b.rearrange(high).blend(d.rearrange(high), odd);
      ac.rearrange(low).blend(bd.rearrange(low), odd).intoArray(y, i + 2 * COUNT);
      ac.rearrange(high).blend(bd.rearrange(high), odd).intoArray(y, i + 3 * COUNT);
    }
  }

  @Override
  public void lastPassOfFour(Row x, Row y, int stride) {
    float[] xr = x.re;
    float[] xi = x.im;
    float[] yr = y.re;
    float[] yi = y.im;
    for (int i = 0; i < stride; i += COUNT) {
      FloatVector ar = FloatVector.fromArray(FLOATS, xr, i);
      FloatVector ai = FloatVector.fromArray(FLOATS, xi, i);
      FloatVector br = FloatVector.fromArray(FLOATS, xr, i + stride);
      FloatVector bi = FloatVector.fromArray(FLOATS, xi, i + stride);
      FloatVector cr = FloatVector.fromArray(FLOATS, xr, i + 2 * stride);
      FloatVector ci = FloatVector.fromArray(FLOATS, xi, i + 2 * stride);
      FloatVector dr = FloatVector.fromArray(FLOATS, xr, i + 3 * stride);
      FloatVector di = FloatVector.fromArray(FLOATS, xi, i + 3 * stride);
      FloatVector sumRe = ar.add(cr);
      FloatVector sumIm = ai.add(ci);
      FloatVector gapRe = ar.sub(cr);
      FloatVector gapIm = ai.sub(ci);
      FloatVector oddSumRe = br.add(dr);
      FloatVector oddSumIm = bi.add(di);
      FloatVector oddGapRe = br.sub(dr);
      FloatVector oddGapIm = bi.sub(di);
      sumRe.add(oddSumRe).intoArray(yr, i);
      sumIm.add(oddSumIm).intoArray(yi, i);
      gapRe.add(oddGapIm).intoArray(yr, i + stride);
      gapIm.sub(oddGapRe).intoArray(yi, i + stride);
      sumRe.sub(oddSumRe).intoArray(yr, i + 2 * stride);
      sumIm.sub(oddSumIm).intoArray(yi, i + 2 * stride);
      gapRe.sub(oddGapIm).intoArray(yr, i + 3 * stride);
      gapIm.add(oddGapRe).intoArray(yi, i + 3 * stride);
    }
  }

  @Override
  public void lastPassOfTwo(Row x, Row y, int stride) {
    halves(x.re, y.re, stride);
    halves(x.im, y.im, stride);
  }

  private static void halves(float[] x, float[] y, int stride) {
    for (int i = 0; i < stride; i += COUNT) {
      FloatVector a = FloatVector.fromArray(FLOATS, x, i);
      FloatVector b = FloatVector.fromArray(FLOATS, x, i + stride);
      a.add(b).intoArray(y, i);
      a.sub(b).intoArray(y, i + stride);
    }
  }
}
