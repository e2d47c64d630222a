package dev.tyto.radar.kernel;

import static dev.tyto.radar.kernel.Lanes.COUNT;
import static dev.tyto.radar.kernel.Lanes.FLOATS;

import dev.tyto.radar.domain.Complex;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * Slicing and whitening on the Vector API. They bound a value by its distances from the bounds,
 * since the JIT makes six steps of each minimum or maximum of floats.
 */
final class VectorCellKernels implements CellKernels {
  /** Adding this and taking it away again rounds a float to a whole number. */
  private static final float ROUNDER = 3 << 22;

  @Override
  public Moments slice(
      Row cells,
      Complex factor,
      int side,
      float[] pilots,
      float[] weights,
      Row out,
      int from,
      int to) {
    Bounds.check(from, to, cells, out);
    Bounds.check(from, to, pilots);
    Bounds.check(from, to, weights);
    float spacing = CellKernels.spacing(side);
    float factorRe = (float) factor.re() / spacing;
    float factorIm = (float) factor.im() / spacing;
    float lowest = -side / 2f;
    float highest = side / 2f - 1;
    FloatVector crossRe = FloatVector.zero(FLOATS);
    FloatVector crossIm = crossRe;
    FloatVector first = crossRe;
    FloatVector second = crossRe;
    for (int n = from; n < to; n += COUNT) {
      FloatVector cellRe = FloatVector.fromArray(FLOATS, cells.values, cells.re + n);
      FloatVector cellIm = FloatVector.fromArray(FLOATS, cells.values, cells.im + n);
      FloatVector pilot = FloatVector.fromArray(FLOATS, pilots, n);
      FloatVector weight = FloatVector.fromArray(FLOATS, weights, n);
      FloatVector re = cellRe.mul(factorRe).sub(cellIm.mul(factorIm));
      FloatVector im = cellRe.mul(factorIm).add(cellIm.mul(factorRe));
      FloatVector signed = pilot.blend(pilot.neg(), re.compare(VectorOperators.LT, 0f));
      VectorMask<Float> isPilot = pilot.compare(VectorOperators.GT, 0f);
      re = re.sub(0.5f).add(ROUNDER).sub(ROUNDER);
      im = im.sub(0.5f).add(ROUNDER).sub(ROUNDER);
      re = re.sub(lowest).abs().sub(re.sub(highest).abs()).mul(spacing / 2).blend(signed, isPilot);
      im = im.sub(lowest).abs().sub(im.sub(highest).abs()).mul(spacing / 2).blend(0, isPilot);
      re.intoArray(out.values, out.re + n);
      im.intoArray(out.values, out.im + n);
      crossRe = cellRe.fma(re, cellIm.mul(im)).fma(weight, crossRe);
      crossIm = cellIm.mul(re).sub(cellRe.mul(im)).fma(weight, crossIm);
      first = cellRe.fma(cellRe, cellIm.mul(cellIm)).fma(weight, first);
      second = re.fma(re, im.mul(im)).fma(weight, second);
    }
    float[] lanes = new float[4 * COUNT];
    crossRe.intoArray(lanes, 0);
    crossIm.intoArray(lanes, COUNT);
    first.intoArray(lanes, 2 * COUNT);
    second.intoArray(lanes, 3 * COUNT);
    return Lanes.moments(lanes).times(factor);
  }

  @Override
  public void distort(
      Row cells, Row equaliser, Complex factor, Row symbols, float[] shares, Row sent) {
    Bounds.check(0, sent.length(), equaliser);
    Bounds.check(0, sent.length(), cells, symbols);
    Bounds.check(0, sent.length(), shares);
    float factorRe = (float) factor.re();
    float factorIm = (float) factor.im();
    for (int n = 0; n < sent.length(); n += COUNT) {
      FloatVector rawRe = FloatVector.fromArray(FLOATS, cells.values, cells.re + n);
      FloatVector rawIm = FloatVector.fromArray(FLOATS, cells.values, cells.im + n);
      FloatVector byRe = FloatVector.fromArray(FLOATS, equaliser.values, equaliser.re + n);
      FloatVector byIm = FloatVector.fromArray(FLOATS, equaliser.values, equaliser.im + n);
      FloatVector cellRe = rawRe.mul(byRe).sub(rawIm.mul(byIm));
      FloatVector cellIm = rawRe.fma(byIm, rawIm.mul(byRe));
      FloatVector symbolRe = FloatVector.fromArray(FLOATS, symbols.values, symbols.re + n);
      FloatVector symbolIm = FloatVector.fromArray(FLOATS, symbols.values, symbols.im + n);
      FloatVector share = FloatVector.fromArray(FLOATS, shares, n);
      FloatVector re = cellRe.mul(factorRe).sub(cellIm.mul(factorIm)).sub(symbolRe);
      FloatVector im = cellRe.mul(factorIm).add(cellIm.mul(factorRe)).sub(symbolIm);
      re.intoArray(cells.values, cells.re + n);
      im.intoArray(cells.values, cells.im + n);
      re.fma(share, symbolRe).intoArray(sent.values, sent.re + n);
      im.fma(share, symbolIm).intoArray(sent.values, sent.im + n);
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
      FloatVector re = FloatVector.fromArray(FLOATS, a.values, a.re + n).mul(gain);
      FloatVector im = FloatVector.fromArray(FLOATS, a.values, a.im + n).mul(gain);
      FloatVector half = re.fma(re, im.mul(im)).mul(0.5f / limit);
      FloatVector kept =
          FloatVector.broadcast(FLOATS, 1f).div(half.sub(0.5f).abs().add(half).add(0.5f).sqrt());
      re.mul(factorRe).sub(im.mul(factorIm)).mul(kept).intoArray(out.values, out.re + at + n);
      re.mul(factorIm).add(im.mul(factorRe)).mul(kept).intoArray(out.values, out.im + at + n);
    }
  }
}
