package dev.tyto.radar.kernel;

import dev.tyto.radar.domain.Complex;

/** The plain twin of {@link VectorCellKernels}. */
final class PlainCellKernels implements CellKernels {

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
    float spacing = CellKernels.spacing(side);
    for (int n = from; n < to; n++) {
      Complex cell = cells.get(n).times(factor);
      float re = (float) cell.re();
      boolean data = pilots[n] == 0;
      out.set(
          n,
          data ? level(re, side, spacing) : Math.copySign(pilots[n], re),
          data ? level((float) cell.im(), side, spacing) : 0);
    }
    return new PlainRowKernels().moments(cells, out, weights, from, to).times(factor);
  }

  private static float level(float value, int side, float spacing) {
    float outermost = (side - 1) / 2f;
    float level = (float) Math.floor(value / spacing) + 0.5f;
    return Math.max(-outermost, Math.min(outermost, level)) * spacing;
  }

  @Override
  public void distort(
      Row cells, Row equaliser, Complex factor, Row symbols, float[] shares, Row sent) {
    for (int n = 0; n < sent.length(); n++) {
      Complex error = cells.get(n).times(equaliser.get(n)).times(factor).minus(symbols.get(n));
      cells.set(n, error);
      sent.set(n, symbols.get(n).plus(error.times(shares[n])));
    }
  }

  @Override
  public void whiten(Row a, float[] gains, float limit, Complex factor, Row out, int at) {
    for (int n = 0; n < a.length(); n++) {
      double power = gains[n] * gains[n] * a.power(n);
      double kept = power > limit ? Math.sqrt(limit / power) : 1;
      out.set(at + n, a.get(n).times(factor).times(kept * gains[n]));
    }
  }
}
