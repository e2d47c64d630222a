package dev.tyto.radar.signal;

import java.util.List;

/** The plain twin of {@link VectorEchoKernels}. */
final class PlainEchoKernels implements EchoKernels {
  @Override
  public void whiten(Row a, float[] gains, float limit, Complex factor, Row out, int at) {
    for (int n = 0; n < a.length(); n++) {
      double power = gains[n] * gains[n] * a.power(n);
      double kept = power > limit ? Math.sqrt(limit / power) : 1;
      out.set(at + n, a.get(n).times(factor).times(kept * gains[n]));
    }
  }

  @Override
  public void addEchoes(List<Tone> tones, Row symbols, Row out, int at) {
    for (Tone tone : tones) {
      Complex step = Complex.turn(tone.cyclesPerStep());
      Complex value = tone.first();
      for (int n = 0; n < symbols.length(); n++, value = value.times(step)) {
        out.set(at + n, out.get(at + n).plus(symbols.get(n).times(value)));
      }
    }
  }

  @Override
  public void mix(List<Row> rows, int from, float[] factors, Row out, int at, int count) {
    out.clear(at, at + count);
    for (int k = 0; k < rows.size(); k++) {
      Row row = rows.get(k);
      for (int n = 0; n < count; n++) {
        out.re[at + n] += factors[k] * row.re[from + n];
        out.im[at + n] += factors[k] * row.im[from + n];
      }
    }
  }

  @Override
  public int nextAbove(Row a, int from, float level) {
    int n = from;
    while (n < a.length() && !(a.re[n] * a.re[n] + a.im[n] * a.im[n] > level)) {
      n++;
    }
    return n;
  }
}
