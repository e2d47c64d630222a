package dev.tyto.radar.kernel;

import dev.tyto.radar.domain.Complex;
import java.util.List;

/** The plain twin of {@link VectorSumKernels}. */
final class PlainSumKernels implements SumKernels {

  @Override
  public void addMixed(List<Row> rows, float[][] factors, int first, List<Row> outs) {
    for (int j = 0; j < outs.size(); j++) {
      for (int k = 0; k < rows.size(); k++) {
        add(rows.get(k), 0, factors[j][first + k], outs.get(j), 0, outs.get(j).length());
      }
    }
  }

  @Override
  public void mix(Row[] rows, int from, float[] factors, Row out, int at, int count) {
    for (int n = 0; n < count; n++) {
      out.re[at + n] = factors[0] * rows[0].re[from + n];
      out.im[at + n] = factors[0] * rows[0].im[from + n];
    }
    for (int k = 1; k < rows.length; k++) {
      add(rows[k], from, factors[k], out, at, count);
    }
  }

  private static void add(Row row, int from, float factor, Row out, int at, int count) {
    for (int n = 0; n < count; n++) {
      out.re[at + n] += factor * row.re[from + n];
      out.im[at + n] += factor * row.im[from + n];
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
}
