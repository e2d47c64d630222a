package dev.tyto.radar.kernel.matrix;

import dev.tyto.radar.domain.ComplexVector;
import java.util.Arrays;

/**
 * The top eigenpairs of a Hermitian matrix. Householder reflections make it tridiagonal, and only
 * the eigenvectors that are wanted are found and carried back.
 */
public final class HermitianEigen {
  /** The eigenvectors, as columns. */
  public final ComplexMatrix vectors = new ComplexMatrix();

  private final MatrixKernels kernels = MatrixKernels.BEST;
  private final TridiagonalEigen tridiagonal;
  private final ComplexMatrix reflectors;
  private final double[][] panels;
  private final ComplexVector phases;
  private final ComplexVector p;
  private final ComplexVector u;
  private final ComplexVector v;
  private final ComplexVector w;
  private int order;

  public HermitianEigen(int capacity) {
    int padded = MatrixKernels.padded(capacity);
    tridiagonal = new TridiagonalEigen(capacity);
    reflectors = new ComplexMatrix(capacity, capacity);
    panels = new double[padded / kernels.lanes()][2 * kernels.lanes() * capacity];
    phases = new ComplexVector(capacity);
    p = new ComplexVector(padded);
    u = new ComplexVector(padded);
    v = new ComplexVector(padded);
    w = new ComplexVector(padded);
  }

  /** The kth largest eigenvalue. */
  public double value(int k) {
    return tridiagonal.values[k];
  }

  /**
   * Finds the eigenpairs above a floor and some spare ones below it, and returns their number.
   *
   * @param matrix only its lower triangle is read
   * @param accuracy as a share of the matrix's norm
   */
  public int solve(ComplexMatrix matrix, double floor, int spare, double accuracy) {
    order = matrix.rows;
    load(matrix);
    tridiagonalise();
    int count = tridiagonal.solve(order, floor, spare, accuracy);
    carryBack(count);
    return count;
  }

  private void load(ComplexMatrix matrix) {
    int lanes = kernels.lanes();
    for (int first = 0; first < order; first += lanes) {
      double[] panel = panels[first / lanes];
      Arrays.fill(panel, 0, 2 * lanes * order, 0);
      for (int j = first; j < Math.min(first + lanes, order); j++) {
        for (int i = 0; i < j; i++) {
          panel[2 * lanes * i + j - first] = matrix.re[j * matrix.stride + i];
          panel[2 * lanes * i + j - first + lanes] = -matrix.im[j * matrix.stride + i];
        }
      }
      for (int i = first; i < order; i++) {
        for (int lane = 0; lane < Math.min(lanes, i - first + 1); lane++) {
          panel[2 * lanes * i + lane] = matrix.re[i * matrix.stride + first + lane];
          panel[2 * lanes * i + lane + lanes] = matrix.im[i * matrix.stride + first + lane];
        }
      }
    }
  }

  /** From the last row up. Each step's update waits for the next step's pass over the matrix. */
  private void tridiagonalise() {
    int lanes = kernels.lanes();
    for (ComplexVector pending : new ComplexVector[] {v, w}) {
      Arrays.fill(pending.re(), 0);
      Arrays.fill(pending.im(), 0);
    }
    phases.re()[order - 1] = 1;
    phases.im()[order - 1] = 0;
    for (int k = order - 1; k >= 0; k--) {
      readColumn(k);
      tridiagonal.diagonal[k] = u.re()[k];
      if (k > 0) {
        makeReflector(k);
        int rows = k;
        Cores.forEach(
            (k + lanes - 1) / lanes,
            3L * k * k,
            panel -> kernels.reducePanel(panels[panel], rows, panel * lanes, v, w, u, p));
        queueUpdate(k);
      }
    }
  }

  /** u ← column k down to the diagonal, with the waiting update applied. */
  private void readColumn(int k) {
    int lanes = kernels.lanes();
    double[] panel = panels[k / lanes];
    int lane = k % lanes;
    double vRe = v.re()[k];
    double vIm = v.im()[k];
    double wRe = w.re()[k];
    double wIm = w.im()[k];
    for (int i = 0; i <= k; i++) {
      int at = 2 * lanes * i + lane;
      u.re()[i] =
          panel[at] - (v.re()[i] * wRe + v.im()[i] * wIm + w.re()[i] * vRe + w.im()[i] * vIm);
      u.im()[i] =
          panel[at + lanes]
              - (v.im()[i] * wRe - v.re()[i] * wIm + w.im()[i] * vRe - w.re()[i] * vIm);
    }
  }

  /** Turns u into the reflector, with ‖u‖² = 2, that leaves only entry k − 1 of the column. */
  private void makeReflector(int k) {
    double energy = 0;
    for (int i = 0; i < k; i++) {
      energy += u.power(i);
    }
    double norm = Math.sqrt(energy);
    double last = Math.sqrt(u.power(k - 1));
    double phaseRe = last > NEGLIGIBLE ? u.re()[k - 1] / last : 1;
    double phaseIm = last > NEGLIGIBLE ? u.im()[k - 1] / last : 0;
    u.re()[k - 1] += phaseRe * norm;
    u.im()[k - 1] += phaseIm * norm;
    double scale = norm > NEGLIGIBLE ? 1 / Math.sqrt(energy + norm * last) : 0;
    for (int i = 0; i < k; i++) {
      u.re()[i] *= scale;
      u.im()[i] *= scale;
    }
    System.arraycopy(u.re(), 0, reflectors.re, k * reflectors.stride, k);
    System.arraycopy(u.im(), 0, reflectors.im, k * reflectors.stride, k);
    tridiagonal.offDiagonal[k] = norm;
    // These phases make the tridiagonal matrix real.
    phases.re()[k - 1] = phaseIm * phases.im()[k] - phaseRe * phases.re()[k];
    phases.im()[k - 1] = -phaseRe * phases.im()[k] - phaseIm * phases.re()[k];
  }

  /** v ← u and w ← p − (uᴴp/2)·u. */
  private void queueUpdate(int k) {
    double half = 0;
    for (int i = 0; i < k; i++) {
      half += u.re()[i] * p.re()[i] + u.im()[i] * p.im()[i];
    }
    half /= 2;
    for (int i = 0; i < k; i++) {
      v.re()[i] = u.re()[i];
      v.im()[i] = u.im()[i];
      w.re()[i] = p.re()[i] - half * u.re()[i];
      w.im()[i] = p.im()[i] - half * u.im()[i];
    }
  }

  private void carryBack(int count) {
    vectors.reshape(order, count);
    Arrays.fill(vectors.re, 0, order * vectors.stride, 0);
    Arrays.fill(vectors.im, 0, order * vectors.stride, 0);
    for (int j = 0; j < count; j++) {
      double[] real = tridiagonal.vectors[j];
      for (int i = 0; i < order; i++) {
        vectors.re[i * vectors.stride + j] = real[i] * phases.re()[i];
        vectors.im[i * vectors.stride + j] = real[i] * phases.im()[i];
      }
    }
    int lanes = kernels.lanes();
    Cores.forEach(
        (count + lanes - 1) / lanes,
        (long) order * order * count,
        panel -> {
          for (int k = 1; k < order; k++) {
            kernels.reflectPanel(reflectors, k, vectors, panel * lanes);
          }
        });
  }

  /** Squares of anything smaller lose digits to underflow. */
  private static final double NEGLIGIBLE = 1e-140;
}
