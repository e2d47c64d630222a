package dev.tyto.radar.kernel.fft;

import static dev.tyto.radar.kernel.Lanes.COUNT;
import static dev.tyto.radar.kernel.Lanes.FLOATS;

import dev.tyto.radar.kernel.Bounds;
import dev.tyto.radar.kernel.Row;
import jdk.incubator.vector.FloatVector;

/**
 * The FFT's last pass on the Vector API, where the passes before it have left a radix of 3, 4 or 6.
 */
final class VectorLastPass {
  private static final float SINE_OF_THIRD = (float) Math.sqrt(0.75);

  /** It has no twiddles and moves nothing, so x may be y. */
  void run(Row x, Row y, int radix, int stride) {
    Bounds.require(stride % COUNT == 0);
    Bounds.check(0, (long) radix * stride, Math.min(x.length(), y.length()));
    switch (radix) {
      case 3 -> ofThree(x.values, x.re, x.im, y.values, y.re, y.im, stride);
      case 4 -> ofFour(x.values, x.re, x.im, y.values, y.re, y.im, stride);
      case 6 -> ofSix(x.values, x.re, x.im, y.values, y.re, y.im, stride);
      default -> throw new IllegalArgumentException("There is no pass of radix " + radix);
    }
  }

  private static void ofThree(float[] xs, int xr, int xi, float[] ys, int yr, int yi, int stride) {
    for (int i = 0; i < stride; i += COUNT) {
      FloatVector ar = FloatVector.fromArray(FLOATS, xs, xr + i);
      FloatVector ai = FloatVector.fromArray(FLOATS, xs, xi + i);
      FloatVector br = FloatVector.fromArray(FLOATS, xs, xr + i + stride);
      FloatVector bi = FloatVector.fromArray(FLOATS, xs, xi + i + stride);
      FloatVector cr = FloatVector.fromArray(FLOATS, xs, xr + i + 2 * stride);
      FloatVector ci = FloatVector.fromArray(FLOATS, xs, xi + i + 2 * stride);
      FloatVector sumRe = br.add(cr);
      FloatVector sumIm = bi.add(ci);
      FloatVector gapRe = br.sub(cr).mul(SINE_OF_THIRD);
      FloatVector gapIm = bi.sub(ci).mul(SINE_OF_THIRD);
      ar.add(sumRe).intoArray(ys, yr + i);
      ai.add(sumIm).intoArray(ys, yi + i);
      sumRe = ar.sub(sumRe.mul(0.5f));
      sumIm = ai.sub(sumIm.mul(0.5f));
      sumRe.add(gapIm).intoArray(ys, yr + i + stride);
      sumIm.sub(gapRe).intoArray(ys, yi + i + stride);
      sumRe.sub(gapIm).intoArray(ys, yr + i + 2 * stride);
      sumIm.add(gapRe).intoArray(ys, yi + i + 2 * stride);
    }
  }

  /** Two and three have no common factor, so the pairs need no twiddles (Good and Thomas). */
  private static void ofSix(float[] xs, int xr, int xi, float[] ys, int yr, int yi, int stride) {
    for (int i = 0; i < stride; i += COUNT) {
      FloatVector low = FloatVector.fromArray(FLOATS, xs, xr + i);
      FloatVector high = FloatVector.fromArray(FLOATS, xs, xr + i + 3 * stride);
      FloatVector ar = low.add(high);
      FloatVector dr = low.sub(high);
      low = FloatVector.fromArray(FLOATS, xs, xi + i);
      high = FloatVector.fromArray(FLOATS, xs, xi + i + 3 * stride);
      FloatVector ai = low.add(high);
      FloatVector di = low.sub(high);
      low = FloatVector.fromArray(FLOATS, xs, xr + i + 2 * stride);
      high = FloatVector.fromArray(FLOATS, xs, xr + i + 5 * stride);
      FloatVector br = low.add(high);
      FloatVector er = low.sub(high);
      low = FloatVector.fromArray(FLOATS, xs, xi + i + 2 * stride);
      high = FloatVector.fromArray(FLOATS, xs, xi + i + 5 * stride);
      FloatVector bi = low.add(high);
      FloatVector ei = low.sub(high);
      low = FloatVector.fromArray(FLOATS, xs, xr + i + 4 * stride);
      high = FloatVector.fromArray(FLOATS, xs, xr + i + stride);
      FloatVector cr = low.add(high);
      FloatVector fr = low.sub(high);
      low = FloatVector.fromArray(FLOATS, xs, xi + i + 4 * stride);
      high = FloatVector.fromArray(FLOATS, xs, xi + i + stride);
      FloatVector ci = low.add(high);
      FloatVector fi = low.sub(high);

      FloatVector sumRe = br.add(cr);
      FloatVector sumIm = bi.add(ci);
      FloatVector gapRe = br.sub(cr).mul(SINE_OF_THIRD);
      FloatVector gapIm = bi.sub(ci).mul(SINE_OF_THIRD);
      ar.add(sumRe).intoArray(ys, yr + i);
      ai.add(sumIm).intoArray(ys, yi + i);
      sumRe = ar.sub(sumRe.mul(0.5f));
      sumIm = ai.sub(sumIm.mul(0.5f));
      sumRe.add(gapIm).intoArray(ys, yr + i + 4 * stride);
      sumIm.sub(gapRe).intoArray(ys, yi + i + 4 * stride);
      sumRe.sub(gapIm).intoArray(ys, yr + i + 2 * stride);
      sumIm.add(gapRe).intoArray(ys, yi + i + 2 * stride);

      sumRe = er.add(fr);
      sumIm = ei.add(fi);
      gapRe = er.sub(fr).mul(SINE_OF_THIRD);
      gapIm = ei.sub(fi).mul(SINE_OF_THIRD);
      dr.add(sumRe).intoArray(ys, yr + i + 3 * stride);
      di.add(sumIm).intoArray(ys, yi + i + 3 * stride);
      sumRe = dr.sub(sumRe.mul(0.5f));
      sumIm = di.sub(sumIm.mul(0.5f));
      sumRe.add(gapIm).intoArray(ys, yr + i + stride);
      sumIm.sub(gapRe).intoArray(ys, yi + i + stride);
      sumRe.sub(gapIm).intoArray(ys, yr + i + 5 * stride);
      sumIm.add(gapRe).intoArray(ys, yi + i + 5 * stride);
    }
  }

  private static void ofFour(float[] xs, int xr, int xi, float[] ys, int yr, int yi, int stride) {
    for (int i = 0; i < stride; i += COUNT) {
      FloatVector ar = FloatVector.fromArray(FLOATS, xs, xr + i);
      FloatVector ai = FloatVector.fromArray(FLOATS, xs, xi + i);
      FloatVector br = FloatVector.fromArray(FLOATS, xs, xr + i + stride);
      FloatVector bi = FloatVector.fromArray(FLOATS, xs, xi + i + stride);
      FloatVector cr = FloatVector.fromArray(FLOATS, xs, xr + i + 2 * stride);
      FloatVector ci = FloatVector.fromArray(FLOATS, xs, xi + i + 2 * stride);
      FloatVector dr = FloatVector.fromArray(FLOATS, xs, xr + i + 3 * stride);
      FloatVector di = FloatVector.fromArray(FLOATS, xs, xi + i + 3 * stride);
      FloatVector sumRe = ar.add(cr);
      FloatVector sumIm = ai.add(ci);
      FloatVector gapRe = ar.sub(cr);
      FloatVector gapIm = ai.sub(ci);
      FloatVector oddSumRe = br.add(dr);
      FloatVector oddSumIm = bi.add(di);
      FloatVector oddGapRe = br.sub(dr);
      FloatVector oddGapIm = bi.sub(di);
      sumRe.add(oddSumRe).intoArray(ys, yr + i);
      sumIm.add(oddSumIm).intoArray(ys, yi + i);
      gapRe.add(oddGapIm).intoArray(ys, yr + i + stride);
      gapIm.sub(oddGapRe).intoArray(ys, yi + i + stride);
      sumRe.sub(oddSumRe).intoArray(ys, yr + i + 2 * stride);
      sumIm.sub(oddSumIm).intoArray(ys, yi + i + 2 * stride);
      gapRe.sub(oddGapIm).intoArray(ys, yr + i + 3 * stride);
      gapIm.add(oddGapRe).intoArray(ys, yi + i + 3 * stride);
    }
  }
}
