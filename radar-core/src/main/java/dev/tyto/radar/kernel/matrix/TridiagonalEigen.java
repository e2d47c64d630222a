package dev.tyto.radar.kernel.matrix;

import java.util.Arrays;

/**
 * The top eigenpairs of a real symmetric tridiagonal matrix, by bisection and inverse iteration.
 */
final class TridiagonalEigen {
  /** Inverse iteration separates eigenvalues that lie this many bisection errors apart. */
  private static final double CLUSTER_WIDTH = 1e4;

  final double[] diagonal;

  /** Entry k joins rows k − 1 and k. */
  final double[] offDiagonal;

  /** In descending order. */
  final double[] values;

  final double[][] vectors;

  private final double[] squares;
  private final double[] shifts;
  private final int[] below;
  private final double[] inversePivot;
  private final double[] upper;
  private final double[] upper2;
  private final double[] multiplier;
  private final boolean[] swapped;
  private int order;

  TridiagonalEigen(int capacity) {
    diagonal = new double[capacity];
    offDiagonal = new double[capacity + 1];
    values = new double[capacity];
    vectors = new double[capacity][0];
    squares = new double[capacity];
    shifts = new double[capacity];
    below = new int[capacity];
    inversePivot = new double[capacity];
    upper = new double[capacity];
    upper2 = new double[capacity];
    multiplier = new double[capacity];
    swapped = new boolean[capacity];
  }

  /**
   * Finds the eigenpairs above a floor and some spare ones below it, and returns their number.
   *
   * @param accuracy of the eigenvalues, as a share of the matrix's norm
   */
  int solve(int newOrder, double floor, int spare, double accuracy) {
    order = newOrder;
    offDiagonal[0] = 0;
    offDiagonal[order] = 0;
    double norm = Double.MIN_NORMAL / (accuracy * accuracy);
    for (int i = 0; i < order; i++) {
      norm = Math.max(norm, Math.abs(diagonal[i]) + offDiagonal[i] + offDiagonal[i + 1]);
    }
    for (int i = 0; i < order; i++) {
      squares[i] = Math.max(offDiagonal[i] * offDiagonal[i], Double.MIN_NORMAL);
    }
    shifts[0] = floor + norm * 1e-15;
    countBelow(1);
    int count = Math.min(order, order - below[0] + spare);
    bisect(count, spare == 0 ? floor : -norm, norm, norm * accuracy);
    for (int k = 0; k < count; k++) {
      findVector(k, norm * 1e-16, norm * accuracy * CLUSTER_WIDTH);
    }
    return count;
  }

  /** Halves all intervals in step, so that their divisions overlap in the processor. */
  private void bisect(int count, double low, double high, double error) {
    Arrays.fill(shifts, 0, count, (low + high) / 2);
    for (double step = (high - low) / 4; step > error && count > 0; step /= 2) {
      countBelow(count);
      for (int k = 0; k < count; k++) {
        shifts[k] += order - below[k] > k ? step : -step;
      }
    }
  }

  /** Sturm's count: as many eigenvalues lie below a shift as LDLᵀ has negative pivots. */
  private void countBelow(int count) {
    for (int k = 0; k < count; k += 4) {
      int k1 = Math.min(k + 1, count - 1);
      int k2 = Math.min(k + 2, count - 1);
      int k3 = Math.min(k + 3, count - 1);
      double q0 = Double.POSITIVE_INFINITY;
      double q1 = q0;
      double q2 = q0;
      double q3 = q0;
      long packed01 = 0;
      long packed23 = 0;
      for (int i = 0; i < order; i++) {
        q0 = diagonal[i] - shifts[k] - squares[i] / q0;
        q1 = diagonal[i] - shifts[k1] - squares[i] / q1;
        q2 = diagonal[i] - shifts[k2] - squares[i] / q2;
        q3 = diagonal[i] - shifts[k3] - squares[i] / q3;
        packed01 += signBit(q0) + (signBit(q1) << 32);
        packed23 += signBit(q2) + (signBit(q3) << 32);
      }
      below[k] = (int) packed01;
      below[k1] = (int) (packed01 >> 32);
      below[k2] = (int) packed23;
      below[k3] = (int) (packed23 >> 32);
    }
  }

  private static long signBit(double value) {
    return Double.doubleToRawLongBits(value) >>> 63;
  }

  private void findVector(int k, double tinyPivot, double clusterWidth) {
    if (vectors[k].length == 0) {
      vectors[k] = new double[diagonal.length];
    }
    double[] x = vectors[k];
    int noise = k + 1;
    for (int i = 0; i < order; i++) {
      noise = noise * 1_664_525 + 1_013_904_223;
      x[i] = noise * tinyPivot;
    }
    factor(shifts[k], tinyPivot);
    for (int pass = 0; pass < 3; pass++) {
      substitute(x);
      for (int other = k - 1; other >= 0 && shifts[other] - shifts[k] <= clusterWidth; other--) {
        double[] y = vectors[other];
        double overlap = dot(x, y);
        for (int i = 0; i < order; i++) {
          x[i] -= overlap * y[i];
        }
      }
      double scale = (pass < 2 ? tinyPivot : 1) / Math.sqrt(dot(x, x));
      for (int i = 0; i < order; i++) {
        x[i] *= scale;
      }
    }
    double rayleigh = diagonal[0] * x[0] * x[0];
    for (int i = 1; i < order; i++) {
      rayleigh += x[i] * (diagonal[i] * x[i] + 2 * offDiagonal[i] * x[i - 1]);
    }
    values[k] = rayleigh;
  }

  private double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < order; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** LU of T − shift, with row exchanges. */
  private void factor(double shift, double tinyPivot) {
    double pivot = diagonal[0] - shift;
    double right = offDiagonal[1];
    for (int i = 0; i < order; i++) {
      double under = offDiagonal[i + 1];
      double next = i + 1 < order ? diagonal[i + 1] - shift : 0;
      double nextRight = i + 1 < order ? offDiagonal[i + 2] : 0;
      swapped[i] = under > Math.max(Math.abs(pivot), tinyPivot);
      if (swapped[i]) {
        inversePivot[i] = 1 / under;
        multiplier[i] = pivot * inversePivot[i];
        upper[i] = next;
        upper2[i] = nextRight;
        pivot = right - multiplier[i] * next;
        right = -multiplier[i] * nextRight;
      } else {
        inversePivot[i] = 1 / (Math.abs(pivot) < tinyPivot ? tinyPivot : pivot);
        multiplier[i] = under * inversePivot[i];
        upper[i] = right;
        upper2[i] = 0;
        pivot = next - multiplier[i] * right;
        right = nextRight;
      }
    }
  }

  private void substitute(double[] x) {
    double carried = x[0];
    for (int i = 0; i + 1 < order; i++) {
      double kept = swapped[i] ? x[i + 1] : carried;
      carried = (swapped[i] ? carried : x[i + 1]) - multiplier[i] * kept;
      x[i] = kept;
    }
    x[order - 1] = carried;
    double next = 0;
    double afterNext = 0;
    for (int i = order - 1; i >= 0; i--) {
      double value = (x[i] - upper2[i] * afterNext - upper[i] * next) * inversePivot[i];
      x[i] = value;
      afterNext = next;
      next = value;
    }
  }
}
