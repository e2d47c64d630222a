package dev.tyto.radar.map;

import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The slow clutter's polynomial on each carrier, good to about −20 dB. Left in the cells, that
 * clutter would be spread over the map by the symbols' uneven power, and copied to other ranges by
 * the pilots.
 */
final class CarrierFit {
  /** Blocks are summed in groups that stay in the cache. */
  private static final int GROUP = 4;

  private final CellGrid grid;
  private final double[][] polynomials;
  private final List<Row> terms = new ArrayList<>();
  private final List<Row> cells;
  private final float[] shares;
  private final Row fit;

  CarrierFit(CellGrid grid, SlowClutter clutter, Weights weights, Workspace space) {
    this.grid = grid;
    polynomials = clutter.polynomials();
    for (int k = 0; k < polynomials.length; k++) {
      terms.add(space.row(grid.carriers()));
    }
    cells = grid.blocks().stream().map(CellGrid.Block::matched).toList();
    fit = space.unclearedRow(grid.carriers());
    shares = space.reals(grid.carriers());
    for (int n = 0; n < grid.carriers(); n++) {
      shares[n] = weights.ofCarrier[n] > 0 ? (float) (-weights.total / weights.ofCarrier[n]) : 0;
    }
  }

  /** Takes block m into the fit. All blocks come in order, and before any is subtracted from. */
  void add(int m) {
    boolean last = m == cells.size() - 1;
    if (last || m % GROUP == GROUP - 1) {
      int first = m - m % GROUP;
      for (int k = 0; k < terms.size(); k++) {
        ROWS.addSum(
            cells.subList(first, m + 1),
            Arrays.copyOfRange(polynomials[k], first, m + 1),
            terms.get(k));
      }
    }
    if (last) {
      terms.forEach(term -> ROWS.weigh(term, shares, term));
    }
  }

  void subtract(int m) {
    fit.clear();
    ROWS.addSum(terms, Arrays.stream(polynomials).mapToDouble(values -> values[m]).toArray(), fit);
    ROWS.addWeighted(fit, grid.blocks().get(m).energy(), cells.get(m));
  }
}
