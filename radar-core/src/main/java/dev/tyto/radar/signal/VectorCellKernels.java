package dev.tyto.radar.signal;

import static dev.tyto.radar.signal.Lanes.COUNT;
import static dev.tyto.radar.signal.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** Slicing and matching on the Vector API. */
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
  public void match(
      Row residual,
      Row symbols,
      float[] weights,
      float limit,
      Complex scale,
      Row matched,
      float[] energy) {
    Bounds.check(0, matched.length(), residual, symbols);
    Bounds.check(0, matched.length(), weights, energy);
    float scaleRe = (float) scale.re();
    float scaleIm = (float) scale.im();
    float size = (float) scale.abs();
    for (int n = 0; n < matched.length(); n += COUNT) {
      FloatVector eRe = FloatVector.fromArray(FLOATS, residual.re, n);
      FloatVector eIm = FloatVector.fromArray(FLOATS, residual.im, n);
      FloatVector sRe = FloatVector.fromArray(FLOATS, symbols.re, n);
      FloatVector sIm = FloatVector.fromArray(FLOATS, symbols.im, n);
      FloatVector weight = FloatVector.fromArray(FLOATS, weights, n);
      sRe.fma(sRe, sIm.mul(sIm)).mul(weight).mul(size).intoArray(energy, n);
      FloatVector excess = eRe.fma(eRe, eIm.mul(eIm)).mul(weight).mul(1 / limit).max(1f);
      weight = weight.div(excess.sqrt());
      FloatVector re = eRe.fma(sRe, eIm.mul(sIm)).mul(weight);
      FloatVector im = eIm.mul(sRe).sub(eRe.mul(sIm)).mul(weight);
      re.mul(scaleRe).sub(im.mul(scaleIm)).intoArray(matched.re, n);
      re.mul(scaleIm).add(im.mul(scaleRe)).intoArray(matched.im, n);
    }
  }
}
