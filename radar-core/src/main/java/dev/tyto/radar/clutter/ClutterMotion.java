package dev.tyto.radar.clutter;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.fit.AxisResponse;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Internal clutter motion: a polynomial in slow time, fitted under the blocks' weights. The fit is
 * linear, so it can be made on any sums that are taken of each block.
 */
public final class ClutterMotion {
  /** Trees in a breeze, as a bistatic range rate. */
  private static final double MOTION_MPS = 1.2;

  /** Terms are added until the first one left out holds less than this share of such an echo. */
  private static final double LEFT_OVER = 1e-3;

  private static final int MAX_TERMS = 64;

  /** Each term takes half a cell on either side of zero, and the notch's edge is this much more. */
  private static final double EDGE_CELLS = 0.2;

  public final int terms;

  /** The terms, and after them those that a region's responses need. */
  public final Polynomials polynomials;

  private final double[] weights;
  private final Projection removal;

  public ClutterMotion(CellGrid grid, double[] weights) {
    this.weights = weights;
    terms = terms(grid.frequencyHz(), grid.spanSeconds(), weights.length);
    polynomials = new Polynomials(grid, weights, terms + AxisResponse.TERMS);
    double[] scales = Arrays.stream(weights).map(w -> -w).toArray();
    removal = new Projection(Arrays.copyOf(polynomials.values, terms), scales);
  }

  /** An echo this near to zero Doppler cannot be told from clutter. */
  public double staticCells() {
    return staticCells(terms);
  }

  /** The same, for a CPI of this length. */
  public static double staticCells(double frequencyHz, double seconds, int blocks) {
    return staticCells(terms(frequencyHz, seconds, blocks));
  }

  private static double staticCells(int terms) {
    return terms / 2.0 + EDGE_CELLS;
  }

  /**
   * Takes row m into the fit of each column. There is a row for each block, and they come in order.
   */
  public void fit(Row[] rows, int m, Row[] fit) {
    removal.analyse(rows, m, fit);
  }

  /** Takes that fit out of the rows. */
  public void remove(Row[] rows, Row[] fit) {
    removal.addTo(rows, fit);
  }

  /**
   * The same for the first term alone, from the rows' sum, as far as it lies along these
   * orthonormal rows.
   */
  public void removeMean(Row[] rows, Row sum, List<Row> along) {
    List<Complex> shares = along.stream().map(row -> ROWS.dot(sum, row)).toList();
    sum.clear();
    for (int i = 0; i < along.size(); i++) {
      ROWS.addScaled(along.get(i), shares.get(i), sum);
    }
    double level = polynomials.values[0][0];
    for (int m = rows.length - 1; m >= 0; m--) {
      ROWS.addScaled(sum, Complex.real(-weights[m] * level * level), rows[m]);
    }
  }

  /** A row of this length for each term. */
  public Row[] scratch(int length, Workspace space) {
    return Stream.generate(() -> space.unclearedRow(length)).limit(terms).toArray(Row[]::new);
  }

  /** On the terms' means over groups of so many blocks. */
  Projection overGroups(int blocks) {
    double[] sums = new double[(weights.length + blocks - 1) / blocks];
    for (int m = 0; m < weights.length; m++) {
      sums[m / blocks] += weights[m];
    }
    double[][] means = new double[terms][sums.length];
    for (int m = 0; m < weights.length; m++) {
      double share = weights[m] > 0 ? weights[m] / sums[m / blocks] : 0;
      for (int k = 0; k < terms; k++) {
        means[k][m / blocks] += share * polynomials.values[k][m];
      }
    }
    Arrays.fill(sums, 1);
    return new Projection(means, sums);
  }

  /** Legendre's term k of a tone x cells from zero has the power (2k + 1)((πx)ᵏ/(2k + 1)!!)². */
  private static int terms(double frequencyHz, double seconds, int blocks) {
    double angle = Math.PI * MOTION_MPS * frequencyHz / Detection.LIGHT_MPS * seconds;
    int most = Math.max(1, Math.min(MAX_TERMS, blocks / 4));
    int terms = 1;
    for (double size = angle / 3; terms < most && (2 * terms + 1) * size * size > LEFT_OVER; ) {
      terms++;
      size *= angle / (2 * terms + 1);
    }
    return terms;
  }
}
