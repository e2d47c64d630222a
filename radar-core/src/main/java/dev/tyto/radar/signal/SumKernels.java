package dev.tyto.radar.signal;

import java.util.List;

/** Sums of many terms, several of which are taken in one pass over the output. */
public interface SumKernels {

  /** outs[j] += Σₖ factors[j][first + k] · rows[k]. No output may be an input. */
  void addMixed(List<Row> rows, float[][] factors, int first, List<Row> outs);

  /**
   * out[at + n] = Σₖ factors[k] · rows[k][n], over the length of the rows, of which there are up to
   * four.
   */
  void fold(List<Row> rows, float[] factors, Row out, int at);

  /** out += weights ∘ Σ tones. */
  void addTones(List<Tone> tones, float[] weights, Row out);

  /** out = a + (weights − share · usual) ∘ b. */
  void addUneven(Row a, Row b, float[] weights, float share, float[] usual, Row out);
}
