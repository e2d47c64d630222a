package dev.tyto.radar.kernel.matrix;

import org.jspecify.annotations.Nullable;

/**
 * The nearest positive semidefinite matrix: Σ λ·vvᴴ over the positive eigenvalues. Those are few,
 * and change little from one ADMM iteration to the next, so their subspace can be tracked.
 */
public final class PsdProjection {
  /** Below this order a whole decomposition is no slower than tracking. */
  private static final int MIN_TRACKED_ORDER = 128;

  /** Tracking decomposes a matrix of twice the subspace's size, so it pays up to about a third. */
  private static final double MAX_TRACKED_SHARE = 0.3;

  /** Eigenvectors kept from just below zero, where the next positive ones come from. */
  private static final int SPARE = 16;

  private final HermitianEigen eigen;
  private final @Nullable SubspaceTracker tracker;
  private final ComplexMatrix positive = new ComplexMatrix();
  private final ComplexMatrix adjoint = new ComplexMatrix();
  private ComplexMatrix basis;

  public PsdProjection(int order) {
    eigen = new HermitianEigen(order);
    tracker = order < MIN_TRACKED_ORDER ? null : new SubspaceTracker(eigen);
    basis = eigen.vectors;
  }

  /**
   * Replaces the lower triangle of a Hermitian matrix by that of its projection.
   *
   * @param accuracy of the eigenvalues, as a share of the matrix's norm
   */
  public void project(ComplexMatrix matrix, double accuracy) {
    eigen.solve(matrix, 0, tracker == null ? 0 : SPARE, accuracy);
    rebuild(matrix, eigen.vectors);
  }

  /** Whether the last projection's rank was low enough for {@link #track} to pay. */
  public boolean canTrack() {
    return tracker != null && basis.columns <= MAX_TRACKED_SHARE * basis.rows;
  }

  /** Approximately projects a matrix that is close to the last one. */
  public void track(ComplexMatrix matrix, double accuracy) {
    if (tracker == null) {
      project(matrix, accuracy);
    } else {
      matrix.mirrorLower();
      rebuild(matrix, tracker.improve(matrix, basis, SPARE, accuracy));
    }
  }

  private void rebuild(ComplexMatrix matrix, ComplexMatrix vectors) {
    basis = vectors;
    int rank = 0;
    while (rank < vectors.columns && eigen.value(rank) > 0) {
      rank++;
    }
    positive.reshape(vectors.rows, rank);
    positive.copyColumns(0, vectors, rank);
    adjoint.setAdjoint(positive);
    for (int k = 0; k < rank; k++) {
      double value = eigen.value(k);
      for (int at = k * adjoint.stride; at < k * adjoint.stride + adjoint.columns; at++) {
        adjoint.re[at] *= value;
        adjoint.im[at] *= value;
      }
    }
    matrix.setLowerProduct(positive, adjoint);
  }
}
