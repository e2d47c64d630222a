package dev.tyto.radar.map;

import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.estimate.Detection;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Workspace;
import java.util.Arrays;
import java.util.List;

/**
 * Clutter that sways: a polynomial in slow time, fitted under the blocks' weights. The fit is
 * linear, so it can be made on any sums that are taken of each block.
 */
final class SlowClutter {
  /** Trees in a breeze, as a bistatic range rate. */
  private static final double SWAY_MPS = 1.2;

  /** Terms are added until the first one left out holds less than this share of such an echo. */
  private static final double LEFT_OVER = 1e-3;

  private static final int MOST_TERMS = 12;

  /** Each term takes half a cell on either side of zero, and the notch's edge is this much more. */
  private static final double EDGE_CELLS = 0.2;

  private final double[] weights;

  /** Orthonormal under the weights. */
  private final double[][] polynomials;

  SlowClutter(CellGrid grid, double[] weights) {
    this.weights = weights;
    int blocks = weights.length;
    polynomials = new double[terms(grid)][blocks];
    for (int k = 0; k < polynomials.length; k++) {
      double[] next = polynomials[k];
      for (int m = 0; m < blocks; m++) {
        next[m] = k == 0 ? 1 : polynomials[k - 1][m] * grid.time(m);
      }
      for (int j = 0; j < k; j++) {
        subtract(polynomials[j], next);
      }
      double size = Math.sqrt(product(next, next));
      Arrays.setAll(next, m -> size > 0 ? next[m] / size : 0);
    }
  }

  double[][] polynomials() {
    return polynomials;
  }

  /** An echo this near to zero Doppler cannot be told from clutter. */
  double staticCells() {
    return polynomials.length / 2.0 + EDGE_CELLS;
  }

  /** Takes the fit out of each column. There is a row for each block, and a scratch row a term. */
  void remove(List<Row> rows, List<Row> terms) {
    for (int k = 0; k < polynomials.length; k++) {
      terms.get(k).clear();
      ROWS.addSum(rows, polynomials[k], terms.get(k));
    }
    double[] factors = new double[polynomials.length];
    for (int m = 0; m < weights.length; m++) {
      for (int k = 0; k < factors.length; k++) {
        factors[k] = -weights[m] * polynomials[k][m];
      }
      ROWS.addSum(terms, factors, rows.get(m));
    }
  }

  /** Scratch for {@link #remove}, for rows of this length. */
  List<Row> scratch(int length, Workspace space) {
    return Arrays.stream(polynomials).map(unused -> space.unclearedRow(length)).toList();
  }

  /** Legendre's term k of a tone x cells from zero has the power (2k + 1)((πx)ᵏ/(2k + 1)!!)². */
  private static int terms(CellGrid grid) {
    double angle =
        Math.PI * SWAY_MPS * grid.frequencyHz() / Detection.LIGHT_MPS / grid.dopplerCellHz();
    int most = Math.max(1, Math.min(MOST_TERMS, grid.blocks().size() / 4));
    int terms = 1;
    for (double size = angle / 3; terms < most && (2 * terms + 1) * size * size > LEFT_OVER; ) {
      terms++;
      size *= angle / (2 * terms + 1);
    }
    return terms;
  }

  private void subtract(double[] polynomial, double[] values) {
    double share = product(polynomial, values);
    for (int m = 0; m < values.length; m++) {
      values[m] -= share * polynomial[m];
    }
  }

  private double product(double[] a, double[] b) {
    double sum = 0;
    for (int m = 0; m < weights.length; m++) {
      sum += weights[m] * a[m] * b[m];
    }
    return sum;
  }
}
