package dev.tyto.radar.map;

import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.estimate.Detection;
import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Workspace;
import java.util.Arrays;
import java.util.List;

/**
 * Clutter that sways: a polynomial in slow time, fitted under the blocks' weights. It is taken from
 * each carrier once, to about −20 dB. The fit is linear, so what is left of it is taken exactly
 * from the few sums that are made of each block.
 */
final class SlowClutter {
  /** Trees in a breeze, as a bistatic range rate. */
  private static final double SWAY_MPS = 1.2;

  /** Terms are added until the first one left out holds less than this share of such an echo. */
  private static final double LEFT_OVER = 1e-3;

  private static final int MOST_TERMS = 12;

  /** Each term takes half a cell on either side of zero, and the notch's edge is this much more. */
  private static final double EDGE_CELLS = 0.2;

  private final CellGrid grid;
  private final double[] weights;
  private final float[] carrierWeights;
  private final double total;

  /** Orthonormal under the weights. */
  private final double[][] polynomials;

  SlowClutter(CellGrid grid, Workspace space) {
    this.grid = grid;
    int blocks = grid.blocks().size();
    weights = new double[blocks];
    carrierWeights = space.reals(grid.carriers());
    for (int m = 0; m < blocks; m++) {
      weights[m] = ROWS.sum(grid.blocks().get(m).energy(), 0, grid.carriers());
      ROWS.add(grid.blocks().get(m).energy(), carrierWeights);
    }
    total = Arrays.stream(weights).sum();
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

  /** Of block m: the sum of its cells' energy. */
  double weight(int m) {
    return weights[m];
  }

  /** Of each carrier: the same sum over the blocks. */
  float[] carrierWeights() {
    return carrierWeights;
  }

  double totalWeight() {
    return total;
  }

  /** An echo this near to zero Doppler cannot be told from clutter. */
  double staticCells() {
    return polynomials.length / 2.0 + EDGE_CELLS;
  }

  /** Left in the cells, it would be spread over the map by the symbols' uneven power. */
  void removeFromCells(Workspace space) {
    List<Row> terms = Arrays.stream(polynomials).map(unused -> space.row(grid.carriers())).toList();
    for (int m = 0; m < weights.length; m++) {
      for (int k = 0; k < polynomials.length; k++) {
        ROWS.addScaled(
            grid.blocks().get(m).matched(), Complex.real(polynomials[k][m]), terms.get(k));
      }
    }
    float[] shares = space.reals(grid.carriers());
    for (int n = 0; n < grid.carriers(); n++) {
      shares[n] = carrierWeights[n] > 0 ? (float) (-total / carrierWeights[n]) : 0;
    }
    terms.forEach(term -> ROWS.weigh(term, shares, term));
    Row fit = space.unclearedRow(grid.carriers());
    for (int m = 0; m < weights.length; m++) {
      ROWS.scale(terms.get(0), Complex.real(polynomials[0][m]), fit);
      for (int k = 1; k < polynomials.length; k++) {
        ROWS.addScaled(terms.get(k), Complex.real(polynomials[k][m]), fit);
      }
      ROWS.addWeighted(fit, grid.blocks().get(m).energy(), grid.blocks().get(m).matched());
    }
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
