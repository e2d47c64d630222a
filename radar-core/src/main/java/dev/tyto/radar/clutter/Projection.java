package dev.tyto.radar.clutter;

import static dev.tyto.radar.kernel.Kernels.SUMS;

import dev.tyto.radar.kernel.Row;
import java.util.Arrays;

/** From many rows to a few terms and back, each a weighted sum of the others. */
final class Projection {
  /** Rows are taken this many at a time, which stay in the cache for all terms. */
  private static final int BATCH = 16;

  private final float[][] toTerms;
  private final float[][] toRows;

  /** Term k takes in basis[k][m] of row m, and gives it back times scales[m]. */
  Projection(double[][] basis, double[] scales) {
    toTerms = new float[basis.length][scales.length];
    toRows = new float[scales.length][basis.length];
    for (int k = 0; k < basis.length; k++) {
      for (int m = 0; m < scales.length; m++) {
        toTerms[k][m] = (float) basis[k][m];
        toRows[m][k] = (float) (scales[m] * basis[k][m]);
      }
    }
  }

  void analyse(Row[] rows, Row[] terms) {
    for (int m = 0; m < rows.length; m++) {
      analyse(rows, m, terms);
    }
  }

  /**
   * The same, a row at a time and in order, for a caller that has just brought it into the cache.
   */
  void analyse(Row[] rows, int m, Row[] terms) {
    if (m == 0) {
      Arrays.stream(terms).forEach(Row::clear);
    }
    if ((m + 1) % BATCH == 0 || m + 1 == rows.length) {
      int first = m - m % BATCH;
      SUMS.addMixed(Arrays.copyOfRange(rows, first, m + 1), toTerms, first, terms);
    }
  }

  /** From the last row back, so that the cache is used at both ends. */
  void addTo(Row[] rows, Row[] terms) {
    for (int end = rows.length; end > 0; end -= BATCH) {
      int first = Math.max(0, end - BATCH);
      SUMS.addMixed(
          terms, Arrays.copyOfRange(toRows, first, end), 0, Arrays.copyOfRange(rows, first, end));
    }
  }
}
