package dev.tyto.radar.array;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.matrix.ComplexMatrix;
import dev.tyto.radar.kernel.matrix.HermitianEigen;
import java.util.ArrayList;
import java.util.List;

/** The spatial covariance R = Σ x·xᴴ of several elements' samples. */
final class Covariance {
  /** An eigenvector of the correlation matrix, in which each element has the power 1. */
  record Mode(double power, ComplexVector vector) {}

  private final int elements;
  private final ComplexVector sums;

  Covariance(int elements) {
    this.elements = elements;
    sums = new ComplexVector(elements * elements);
  }

  /** Takes a row of each element. */
  void add(List<Row> rows) {
    for (int e = 0; e < elements; e++) {
      for (int f = 0; f <= e; f++) {
        int at = e * elements + f;
        sums.set(at, sums.get(at).plus(ROWS.dot(rows.get(e), rows.get(f))));
      }
    }
  }

  /** What gives an element the power 1; zero if it has none. */
  double scale(int element) {
    double energy = sums.re()[element * elements + element];
    return energy > 0 ? 1 / Math.sqrt(energy) : 0;
  }

  /** Strongest first. */
  List<Mode> modes() {
    ComplexMatrix matrix = new ComplexMatrix(elements, elements);
    for (int e = 0; e < elements; e++) {
      for (int f = 0; f <= e; f++) {
        matrix.re[e * matrix.stride + f] = scale(e) * scale(f) * sums.re()[e * elements + f];
        matrix.im[e * matrix.stride + f] = scale(e) * scale(f) * sums.im()[e * elements + f];
      }
    }
    HermitianEigen eigen = new HermitianEigen(elements);
    int count = eigen.solve(matrix, -1, 0, 1e-12);
    List<Mode> modes = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      ComplexVector vector = new ComplexVector(elements);
      for (int e = 0, at = k; e < elements; e++, at += eigen.vectors.stride) {
        vector.set(e, new Complex(eigen.vectors.re[at], eigen.vectors.im[at]));
      }
      modes.add(new Mode(eigen.value(k), vector));
    }
    return modes;
  }
}
