package dev.tyto.radar.map;

import static dev.tyto.radar.signal.Kernels.ROWS;
import static dev.tyto.radar.signal.Kernels.SUMS;

import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The slow clutter on each carrier, good to about −20 dB. The symbols' uneven power would spread
 * that clutter over the map, and the pilots would copy it to other ranges. So the cells are mended
 * to what even symbols would have given, and {@link SlowClutter} can then remove it whole.
 */
final class CarrierFit {
  /** The fit is constant over a group of blocks, with at least this many groups to each term. */
  private static final int GROUPS_PER_TERM = 8;

  private final CellGrid grid;
  private final Weights weights;
  private final int groupBlocks;

  /** Each group's sum, and once that is fitted, minus the clutter in it. */
  private final List<Row> groups = new ArrayList<>();

  private final Row mended;

  /** From each block's cells, which are asked for once, in order. */
  CarrierFit(
      CellGrid grid,
      IntFunction<Row> cellsOfBlock,
      SlowClutter clutter,
      Weights weights,
      Workspace space) {
    this.grid = grid;
    this.weights = weights;
    int blocks = grid.blocks().size();
    groupBlocks = Math.max(1, blocks / (GROUPS_PER_TERM * clutter.terms));
    for (int m = 0; m < blocks; m++) {
      if (m % groupBlocks == 0) {
        groups.add(space.row(grid.carriers()));
      }
      ROWS.addScaled(cellsOfBlock.apply(m), Complex.ONE, groups.get(m / groupBlocks));
    }

    Projection projection = clutter.overGroups(groupBlocks);
    List<Row> terms = clutter.scratch(grid.carriers(), space);
    projection.analyse(groups, terms);
    float[] shares = space.reals(grid.carriers());
    for (int n = 0; n < grid.carriers(); n++) {
      shares[n] = weights.ofCarrier[n] > 0 ? (float) (-weights.total / weights.ofCarrier[n]) : 0;
    }
    terms.forEach(term -> ROWS.weigh(term, shares, term));
    groups.forEach(Row::clear);
    projection.addTo(groups, terms);
    mended = space.unclearedRow(grid.carriers());
  }

  /** Block m's cells, mended. The row lasts until the next call. */
  Row mend(Row cells, int m) {
    float[] energy = grid.blocks().get(m).energy();
    float share = (float) (weights.ofBlock[m] / weights.total);
    SUMS.addUneven(cells, groups.get(m / groupBlocks), energy, share, weights.ofCarrier, mended);
    return mended;
  }
}
