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
  public void addEchoes(List<Tone> tones, Complex[][] factors, Row symbols, Row out, int at) {
    for (int k = 0; k < factors.length; k++) {
      for (int j = 0; j < tones.size(); j++) {
        Complex step = Complex.turn(tones.get(j).cyclesPerStep());
        Complex value = tones.get(j).first().times(factors[k][j]);
        int count = factors[k][j].power() > 0 ? symbols.length() : 0;
        for (int n = 0; n < count; n++, value = value.times(step)) {
          out.set(at + k + n, out.get(at + k + n).plus(symbols.get(n).times(value)));
        }
      }
    }
  }
}
