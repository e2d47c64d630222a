package dev.tyto.radar.kernel;

import dev.tyto.radar.domain.Complex;
import java.util.List;

/** Sums of many terms, several of which are taken in one pass over the output. */
public interface SumKernels {

  /** outs[j] += Σₖ factors[j][first + k] · rows[k]. No output may be an input. */
  void addMixed(Row[] rows, float[][] factors, int first, Row[] outs);

  /** out[n] += Σₘ conj(turns[m]) · rows[m][from + n], for m from the first up to the end. */
  void addTurned(Row[] rows, int from, Row turns, int first, int end, Row out);

  /**
   * out[at + n] = Σₖ factors[k] · rows[k][from + n], for up to four rows and a count that is a
   * multiple of {@link Row#STEP}. The output may not be an input.
   */
  void mix(Row[] rows, int from, float[] factors, Row out, int at, int count);

  /**
   * out[at + k + n] += symbols[n] · turns[k] · Σⱼ shares[k][j] · tones[j][n], for each k, over the
   * length of the symbols. A share of zero costs nothing.
   */
  void addEchoes(
      List<Tone> tones, double[][] shares, Complex[] turns, Row symbols, Row out, int at);
}
