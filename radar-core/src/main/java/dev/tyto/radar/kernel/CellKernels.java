package dev.tyto.radar.kernel;

import dev.tyto.radar.domain.Complex;

/**
 * The steps from a block's cells to its symbols and on to the map. Unless one has bounds of its
 * own, it covers its output's whole length.
 */
public interface CellKernels {

  /**
   * Decides the point nearest to factor · cells, of a square constellation of mean power 1. It does
   * so between multiples of {@link Row#STEP}, and returns those two rows' weighted moments.
   *
   * @param side levels on each axis
   * @param pilots where not zero, the cell holds plus or minus this instead
   */
  Moments slice(
      Row cells,
      Complex factor,
      int side,
      float[] pilots,
      float[] weights,
      Row out,
      int from,
      int to);

  /** cells = factor · equaliser ∘ cells − symbols, and then sent = symbols + shares ∘ cells. */
  void distort(Row cells, Row equaliser, Complex factor, Row symbols, float[] shares, Row sent);

  /**
   * out[at + n] = factor · gains[n] · a[n], over the length of a. This is the Huber loss too: a
   * cell is first shortened so that |gains[n] · a[n]|² is at most {@code limit}.
   */
  void whiten(Row a, float[] gains, float limit, Complex factor, Row out, int at);

  /** The distance between neighbouring levels. */
  static float spacing(int side) {
    return (float) Math.sqrt(6.0 / (side * side - 1));
  }
}
