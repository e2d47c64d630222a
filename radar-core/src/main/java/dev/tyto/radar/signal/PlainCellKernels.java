package dev.tyto.radar.signal;

/** The plain twin of {@link VectorCellKernels}. */
final class PlainCellKernels implements CellKernels {

  @Override
  public void slice(Row cells, int side, float[] pilots, Row out) {
    float spacing = CellKernels.spacing(side);
    for (int n = 0; n < out.length(); n++) {
      boolean data = pilots[n] == 0;
      out.im[n] = data ? level(cells.im[n], side, spacing) : 0;
      out.re[n] = data ? level(cells.re[n], side, spacing) : Math.copySign(pilots[n], cells.re[n]);
    }
  }

  private static float level(float value, int side, float spacing) {
    float outermost = (side - 1) / 2f;
    float level = (float) Math.floor(value / spacing) + 0.5f;
    return Math.max(-outermost, Math.min(outermost, level)) * spacing;
  }

  @Override
  public void distort(Row cells, Complex factor, Row symbols, float[] shares, Row sent) {
    for (int n = 0; n < sent.length(); n++) {
      Complex error = cells.get(n).times(factor).minus(symbols.get(n));
      cells.set(n, error);
      sent.set(n, symbols.get(n).plus(error.times(shares[n])));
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
    double size = scale.abs();
    for (int n = 0; n < matched.length(); n++) {
      double power = weights[n] * residual.power(n);
      double kept = power > limit ? Math.sqrt(limit / power) : 1;
      energy[n] = (float) (size * weights[n] * symbols.power(n));
      matched.set(
          n, residual.get(n).timesConj(symbols.get(n)).times(scale).times(kept * weights[n]));
    }
  }
}
