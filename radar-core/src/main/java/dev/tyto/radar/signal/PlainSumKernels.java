package dev.tyto.radar.signal;

import java.util.List;

/** The plain twin of {@link VectorSumKernels}. */
final class PlainSumKernels implements SumKernels {

  @Override
  public void addMixed(List<Row> rows, float[][] factors, int first, List<Row> outs) {
    for (int j = 0; j < outs.size(); j++) {
      for (int k = 0; k < rows.size(); k++) {
        add(rows.get(k), factors[j][first + k], outs.get(j), 0, outs.get(j).length());
      }
    }
  }

  @Override
  public void fold(List<Row> rows, float[] factors, Row out, int at) {
    int length = rows.get(0).length();
    out.clear(at, at + length);
    for (int k = 0; k < rows.size(); k++) {
      add(rows.get(k), factors[k], out, at, length);
    }
  }

  private static void add(Row row, float factor, Row out, int at, int count) {
    for (int n = 0; n < count; n++) {
      out.re[at + n] += factor * row.re[n];
      out.im[at + n] += factor * row.im[n];
    }
  }

  @Override
  public void addTones(List<Tone> tones, float[] weights, Row out) {
    for (Tone tone : tones) {
      Complex step = Complex.turn(tone.cyclesPerStep());
      double re = tone.first().re();
      double im = tone.first().im();
      for (int n = 0; n < out.length(); n++) {
        out.re[n] += weights[n] * (float) re;
        out.im[n] += weights[n] * (float) im;
        Complex next = new Complex(re, im).times(step);
        re = next.re();
        im = next.im();
      }
    }
  }

  @Override
  public void addUneven(Row a, Row b, float[] weights, float share, float[] usual, Row out) {
    for (int n = 0; n < out.length(); n++) {
      float weight = weights[n] - share * usual[n];
      out.re[n] = a.re[n] + weight * b.re[n];
      out.im[n] = a.im[n] + weight * b.im[n];
    }
  }
}
