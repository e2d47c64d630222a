package dev.tyto.radar.signal;

import java.util.List;

/** The steps between the cancelled cells and the map. */
public interface EchoKernels {
  /**
   * out[at + n] = factor · gains[n] · a[n], over the length of a. This is the Huber loss too: a
   * cell is first shortened so that |gains[n] · a[n]|² is at most {@code limit}.
   */
  void whiten(Row a, float[] gains, float limit, Complex factor, Row out, int at);

  /** out[at + n] += symbols[n] · Σ tones, over the length of the symbols. */
  void addEchoes(List<Tone> tones, Row symbols, Row out, int at);

  /**
   * out[at + n] = Σₖ factors[k] · rows[k][from + n], for up to three rows and a count that is a
   * multiple of {@link Row#STEP}.
   */
  void mix(List<Row> rows, int from, float[] factors, Row out, int at, int count);

  /** The first index from here on whose power is over the level, or the length. */
  int nextAbove(Row a, int from, float level);
}
