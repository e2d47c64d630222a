package dev.tyto.radar.kernel;

import static dev.tyto.radar.kernel.Lanes.COUNT;
import static dev.tyto.radar.kernel.Lanes.FLOATS;

import dev.tyto.radar.domain.Complex;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** Slicing and whitening on the Vector API. */
final class VectorCellKernels implements CellKernels {
  /** Adding this and taking it away again rounds a float to a whole number. */
  private static final float ROUNDER = 3 << 22;

  @Override
  public void slice(Row cells, int side, float[] pilots, Row out) {
    Bounds.check(0, out.length(), cells);
    Bounds.check(0, out.length(), pilots);
    float spacing = CellKernels.spacing(side);
    levels(cells.re, side, spacing, pilots, 1, out.re, out.length());
    levels(cells.im, side, spacing, pilots, 0, out.im, out.length());
  }

  private static void levels(
      float[] cells,
      int side,
      float spacing,
      float[] pilots,
      float pilotShare,
      float[] out,
      int count) {
    float outermost = (side - 1) / 2f;
    for (int n = 0; n < count; n += COUNT) {
      FloatVector value = FloatVector.fromArray(FLOATS, cells, n);
      FloatVector pilot = FloatVector.fromArray(FLOATS, pilots, n);
      FloatVector level = value.mul(1 / spacing).sub(0.5f).add(ROUNDER).sub(ROUNDER).add(0.5f);
      level = level.min(outermost).max(-outermost).mul(spacing);
      VectorMask<Float> negative = value.compare(VectorOperators.LT, 0f);
      FloatVector signed = pilot.blend(pilot.neg(), negative).mul(pilotShare);
      level.blend(signed, pilot.compare(VectorOperators.GT, 0f)).intoArray(out, n);
    }
  }

  @Override
  public void distort(Row cells, Complex factor, Row symbols, float[] shares, Row sent) {
    Bounds.check(0, sent.length(), cells, symbols);
    Bounds.check(0, sent.length(), shares);
    float factorRe = (float) factor.re();
    float factorIm = (float) factor.im();
    for (int n = 0; n < sent.length(); n += COUNT) {
      FloatVector cellRe = FloatVector.fromArray(FLOATS, cells.re, n);
      FloatVector cellIm = FloatVector.fromArray(FLOATS, cells.im, n);
      FloatVector symbolRe = FloatVector.fromArray(FLOATS, symbols.re, n);
      FloatVector symbolIm = FloatVector.fromArray(FLOATS, symbols.im, n);
      FloatVector share = FloatVector.fromArray(FLOATS, shares, n);
      FloatVector re = cellRe.mul(factorRe).sub(cellIm.mul(factorIm)).sub(symbolRe);
      FloatVector im = cellRe.mul(factorIm).add(cellIm.mul(factorRe)).sub(symbolIm);
      re.intoArray(cells.re, n);
      im.intoArray(cells.im, n);
      re.fma(share, symbolRe).intoArray(sent.re, n);
      im.fma(share, symbolIm).intoArray(sent.im, n);
    }
  }

  @Override
  public void whiten(Row a, float[] gains, float limit, Complex factor, Row out, int at) {
    Bounds.check(0, a.length(), gains);
    Bounds.check(at, at + a.length(), out);
    float factorRe = (float) factor.re();
    float factorIm = (float) factor.im();
    for (int n = 0; n < a.length(); n += COUNT) {
      FloatVector gain = FloatVector.fromArray(FLOATS, gains, n);
      FloatVector re = FloatVector.fromArray(FLOATS, a.re, n).mul(gain);
      FloatVector im = FloatVector.fromArray(FLOATS, a.im, n).mul(gain);
      FloatVector kept =
          FloatVector.broadcast(FLOATS, 1)
              .div(re.fma(re, im.mul(im)).mul(1 / limit).max(1f).sqrt());
      re.mul(factorRe).sub(im.mul(factorIm)).mul(kept).intoArray(out.re, at + n);
      re.mul(factorIm).add(im.mul(factorRe)).mul(kept).intoArray(out.im, at + n);
    }
  }
}
