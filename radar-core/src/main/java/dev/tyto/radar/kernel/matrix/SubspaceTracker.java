package dev.tyto.radar.kernel.matrix;

import java.util.Arrays;

/**
 * Follows the top eigenvectors of a slowly changing Hermitian matrix A. Each step is Rayleigh-Ritz
 * on the last vectors V and their residuals A·V − V·(VᴴAV), so its work is all matrix products.
 */
final class SubspaceTracker {
  /** A direction with less than this share of its energy left is lost in rounding, and dropped. */
  private static final double MIN_PIVOT = 1e-6;

  /** A residual with less than this share of the energy of A·v is rounding itself. */
  private static final double MIN_RESIDUAL = 1e-18;

  private final HermitianEigen eigen;
  private final ComplexMatrix image = new ComplexMatrix();
  private final ComplexMatrix adjoint = new ComplexMatrix();
  private final ComplexMatrix rayleigh = new ComplexMatrix();
  private final ComplexMatrix residuals = new ComplexMatrix();
  private final ComplexMatrix small = new ComplexMatrix();
  private final ComplexMatrix inverse = new ComplexMatrix();
  private final ComplexMatrix directions = new ComplexMatrix();
  private final ComplexMatrix space = new ComplexMatrix();
  private final ComplexMatrix spaceImage = new ComplexMatrix();
  private final ComplexMatrix vectors = new ComplexMatrix();

  SubspaceTracker(HermitianEigen eigen) {
    this.eigen = eigen;
  }

  /**
   * The Ritz vectors above zero and some spare ones below. The eigensolver holds their values.
   *
   * @param a both triangles
   * @param last orthonormal columns, which may be this method's last result
   */
  ComplexMatrix improve(ComplexMatrix a, ComplexMatrix last, int spare, double accuracy) {
    int kept = last.columns;
    image.setProduct(a, last);
    adjoint.setAdjoint(last);
    rayleigh.setProduct(adjoint, image);
    residuals.setProduct(last, rayleigh);
    residuals.subtractFrom(image);
    // A second pass removes what rounding left of V in the small residuals.
    small.setProduct(adjoint, residuals);
    directions.setProduct(last, small);
    directions.subtractFrom(residuals);
    residuals.reshape(last.rows, kept);
    residuals.copyColumns(0, directions, kept);
    orthonormaliseResiduals();

    int added = directions.columns;
    space.reshape(last.rows, kept + added);
    space.copyColumns(0, last, kept);
    space.copyColumns(kept, directions, added);
    spaceImage.reshape(last.rows, kept + added);
    spaceImage.copyColumns(0, image, kept);
    image.setProduct(a, directions);
    spaceImage.copyColumns(kept, image, added);
    adjoint.setAdjoint(space);
    small.setLowerProduct(adjoint, spaceImage);
    eigen.solve(small, 0, spare, accuracy);
    vectors.setProduct(space, eigen.vectors);
    return vectors;
  }

  /** Gram-Schmidt, worked on the residuals' Gram matrix: directions ← residuals·inverseᴴ. */
  private void orthonormaliseResiduals() {
    int count = residuals.columns;
    adjoint.setAdjoint(residuals);
    small.setLowerProduct(adjoint, residuals);
    inverse.reshape(count, count);
    int rank = 0;
    for (int j = 0; j < count; j++) {
      double energy = small.re[j * small.stride + j];
      double pivot = energy - removeEarlier(rank, j);
      double value = rayleigh.re[j * rayleigh.stride + j];
      if (pivot > MIN_PIVOT * energy && energy > MIN_RESIDUAL * value * value) {
        double scale = 1 / Math.sqrt(pivot);
        for (int at = rank * inverse.stride; at <= rank * inverse.stride + j; at++) {
          inverse.re[at] *= scale;
          inverse.im[at] *= scale;
        }
        rank++;
      }
    }
    inverse.rows = rank;
    adjoint.setAdjoint(inverse);
    directions.setProduct(residuals, adjoint);
  }

  /** Makes a row stand for residual j less the rows above, and returns the energy they took. */
  private double removeEarlier(int row, int j) {
    double[] re = inverse.re;
    double[] im = inverse.im;
    int to = row * inverse.stride;
    Arrays.fill(re, to, to + inverse.columns, 0);
    Arrays.fill(im, to, to + inverse.columns, 0);
    re[to + j] = 1;
    double taken = 0;
    for (int from = 0, gram = j * small.stride; from < to; from += inverse.stride) {
      double dotRe = 0;
      double dotIm = 0;
      for (int i = 0; i < j; i++) {
        dotRe += small.re[gram + i] * re[from + i] + small.im[gram + i] * im[from + i];
        dotIm += small.im[gram + i] * re[from + i] - small.re[gram + i] * im[from + i];
      }
      for (int i = 0; i < j; i++) {
        re[to + i] -= dotRe * re[from + i] - dotIm * im[from + i];
        im[to + i] -= dotRe * im[from + i] + dotIm * re[from + i];
      }
      taken += dotRe * dotRe + dotIm * dotIm;
    }
    return taken;
  }
}
