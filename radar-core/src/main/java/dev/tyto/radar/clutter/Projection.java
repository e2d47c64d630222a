package dev.tyto.radar.clutter;

import static dev.tyto.radar.kernel.Kernels.SUMS;

import dev.tyto.radar.kernel.Row;
import java.util.Arrays;
import java.util.List;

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

  void analyse(List<Row> rows, List<Row> terms) {
    terms.forEach(Row::clear);
    for (int first = 0; first < rows.size(); first += BATCH) {
      SUMS.addMixed(
          rows.subList(first, Math.min(rows.size(), first + BATCH)), toTerms, first, terms);
    }
  }

  void addTo(List<Row> rows, List<Row> terms) {
    for (int first = 0; first < rows.size(); first += BATCH) {
      int end = Math.min(rows.size(), first + BATCH);
      SUMS.addMixed(terms, Arrays.copyOfRange(toRows, first, end), 0, rows.subList(first, end));
    }
  }
}
