package dev.tyto.radar.signal;

/**
 * The steps from a block's cells to its symbols and on to the map. Each covers its output's whole
 * length.
 */
public interface CellKernels {

  /**
   * Decides the nearest point of a square constellation of mean power 1.
   *
   * @param side levels on each axis
   * @param pilots where not zero, the cell holds plus or minus this instead
   */
  void slice(Row cells, int side, float[] pilots, Row out);

  /** cells = factor · cells − symbols, and then sent = symbols + shares ∘ cells. */
  void distort(Row cells, Complex factor, Row symbols, float[] shares, Row sent);

  /**
   * The matched filter under the Huber loss. With the residual shortened so that its weighted power
   * is at most {@code limit}: matched = scale · weights ∘ conj(symbols) ∘ residual, and energy =
   * |scale| · weights ∘ |symbols|².
   */
  void match(
      Row residual,
      Row symbols,
      float[] weights,
      float limit,
      Complex scale,
      Row matched,
      float[] energy);

  /** The distance between neighbouring levels. */
  static float spacing(int side) {
    return (float) Math.sqrt(6.0 / (side * side - 1));
  }
}
