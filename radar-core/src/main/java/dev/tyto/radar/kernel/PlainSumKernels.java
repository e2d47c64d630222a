package dev.tyto.radar.kernel;

import dev.tyto.radar.domain.Complex;
import java.util.List;

/** The plain twin of {@link VectorSumKernels}. */
final class PlainSumKernels implements SumKernels {

  @Override
  public void addMixed(Row[] rows, float[][] factors, int first, Row[] outs) {
    for (int j = 0; j < outs.length; j++) {
      for (int k = 0; k < rows.length; k++) {
        add(rows[k], 0, factors[j][first + k], outs[j], 0, outs[j].length());
      }
    }
  }

  @Override
  public void addTurned(Row[] rows, int from, Row turns, int first, int end, Row out) {
    for (int m = first; m < end; m++) {
      for (int n = 0; n < out.length(); n++) {
        out.set(n, out.get(n).plus(rows[m].get(from + n).timesConj(turns.get(m))));
      }
    }
  }

  @Override
  public void mix(Row[] rows, int from, float[] factors, Row out, int at, int count) {
    for (int n = 0; n < count; n++) {
      out.set(at + n, factors[0] * rows[0].re(from + n), factors[0] * rows[0].im(from + n));
    }
    for (int k = 1; k < rows.length; k++) {
      add(rows[k], from, factors[k], out, at, count);
    }
  }

  private static void add(Row row, int from, float factor, Row out, int at, int count) {
    for (int n = 0; n < count; n++) {
      out.add(at + n, factor * row.re(from + n), factor * row.im(from + n));
    }
  }

  @Override
  public void addEchoes(
      List<Tone> tones, double[][] shares, Complex[] turns, Row symbols, Row out, int at) {
    for (int k = 0; k < shares.length; k++) {
      for (int j = 0; j < tones.size(); j++) {
        Complex step = Complex.turn(tones.get(j).cyclesPerStep());
        Complex value = tones.get(j).first().times(turns[k]).times(shares[k][j]);
        int count = Math.abs(shares[k][j]) > 0 ? symbols.length() : 0;
        for (int n = 0; n < count; n++, value = value.times(step)) {
          out.set(at + k + n, out.get(at + k + n).plus(symbols.get(n).times(value)));
        }
      }
    }
  }
}
