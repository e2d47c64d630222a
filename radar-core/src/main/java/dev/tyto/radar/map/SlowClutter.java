package dev.tyto.radar.map;

import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.estimate.Detection;
import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Row;
import java.util.List;

/**
 * Clutter that sways: a polynomial in slow time, fitted under the blocks' weights. The fit is
 * linear, so it is made on the few sums that are taken from each block, not on every carrier.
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

  SlowClutter(CellGrid grid) {
    int blocks = grid.blocks().size();
    weights = new double[blocks];
    for (int m = 0; m < blocks; m++) {
      weights[m] = ROWS.sum(grid.blocks().get(m).energy(), 0, grid.carriers());
    }
    polynomials = new double[terms(grid)][blocks];
    for (int k = 0; k < polynomials.length; k++) {
      double[] next = polynomials[k];
      for (int m = 0; m < blocks; m++) {
        next[m] = k == 0 ? 1 : polynomials[k - 1][m] * grid.time(m);
      }
      for (int j = 0; j <= k; j++) {
        double product = product(next, polynomials[j]);
        for (int m = 0; m < blocks; m++) {
          if (j < k) {
            next[m] -= product * polynomials[j][m];
          } else {
            next[m] = product > 0 ? next[m] / Math.sqrt(product) : 0;
          }
        }
      }
    }
  }

  /** Of block m: the sum of its cells' energy. */
  double weight(int m) {
    return weights[m];
  }

  /** An echo this near to zero Doppler cannot be told from clutter. */
  double staticCells() {
    return polynomials.length / 2.0 + EDGE_CELLS;
  }

  /** Takes the fit out of each column. There is a row for each block, as long as the scratch. */
  void remove(List<Row> rows, Row scratch) {
    for (double[] polynomial : polynomials) {
      scratch.clear();
      for (int m = 0; m < weights.length; m++) {
        ROWS.addScaled(rows.get(m), Complex.real(polynomial[m]), scratch);
      }
      for (int m = 0; m < weights.length; m++) {
        ROWS.addScaled(scratch, Complex.real(-weights[m] * polynomial[m]), rows.get(m));
      }
    }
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

  private double product(double[] a, double[] b) {
    double sum = 0;
    for (int m = 0; m < weights.length; m++) {
      sum += weights[m] * a[m] * b[m];
    }
    return sum;
  }
}
