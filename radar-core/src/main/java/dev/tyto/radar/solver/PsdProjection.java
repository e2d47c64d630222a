package dev.tyto.radar.solver;

/** The nearest positive semidefinite matrix: Σ λ·vvᴴ over the positive eigenvalues. */
final class PsdProjection {
  private final HermitianEigen eigen;
  private final ComplexMatrix adjoint = new ComplexMatrix();

  PsdProjection(int order) {
    eigen = new HermitianEigen(order);
  }

  /** Replaces the lower triangle of a Hermitian matrix by that of its projection. */
  void project(ComplexMatrix matrix, double accuracy) {
    int rank = eigen.solve(matrix, 0, 0, accuracy);
    adjoint.setAdjoint(eigen.vectors);
    for (int k = 0; k < rank; k++) {
      double value = Math.max(eigen.value(k), 0);
      for (int at = k * adjoint.stride; at < k * adjoint.stride + adjoint.columns; at++) {
        adjoint.re[at] *= value;
        adjoint.im[at] *= value;
      }
    }
    matrix.setLowerProduct(eigen.vectors, adjoint);
  }
}
