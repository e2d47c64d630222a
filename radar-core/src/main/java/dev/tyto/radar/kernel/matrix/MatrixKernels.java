package dev.tyto.radar.kernel.matrix;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.kernel.Kernels;

/**
 * The inner loops of the PSD projection. Each works on a panel of {@link #lanes} columns and never
 * sums across lanes, so results do not depend on how the JIT compiled them.
 */
interface MatrixKernels {
  MatrixKernels BEST = Kernels.VECTOR ? VectorMatrixKernels.create() : new PlainMatrixKernels(4);

  int TILE_ROWS = 4;

  /** Rounds up to whole panels. */
  static int padded(int columns) {
    int lanes = BEST.lanes();
    return (columns + lanes - 1) / lanes * lanes;
  }

  int lanes();

  /** One panel of c = a·b, in at most {@link #TILE_ROWS} rows from first to last inclusive. */
  void multiplyTile(
      ComplexMatrix a, ComplexMatrix b, ComplexMatrix c, int first, int last, int column);

  /**
   * A Householder step on one panel of a Hermitian A: A ← A − v·wᴴ − w·vᴴ, then p ← A·u.
   *
   * @param panel row after row, each as its real lanes and then its imaginary lanes
   */
  void reducePanel(
      double[] panel,
      int rows,
      int column,
      ComplexVector v,
      ComplexVector w,
      ComplexVector u,
      ComplexVector p);

  /** One panel of x ← (I − u·uᴴ)·x, where u is the first k entries of row k of the reflectors. */
  void reflectPanel(ComplexMatrix reflectors, int k, ComplexMatrix x, int column);
}
