package dev.tyto.radar.clutter;

import static dev.tyto.radar.kernel.Kernels.ROWS;
import static dev.tyto.radar.kernel.Kernels.SUMS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The slow clutter on each carrier (ECA-C), good to about −20 dB. The symbols' uneven power would
 * spread that clutter over the map, and the pilots would copy it to other ranges. So it is taken
 * from the cells, and {@link ClutterMotion} removes the rest from the delay profiles.
 */
public final class CarrierEca {
  /** Blocks are summed in groups for the fit, with at least this many groups to each term. */
  private static final int GROUPS_PER_TERM = 8;

  /** So many blocks share each reading of the terms. */
  private static final int BATCH = 4;

  private final IntFunction<CellGrid.Block> again;
  private final ClutterMotion clutter;

  /** Minus each polynomial's amplitude on each carrier. */
  private final Row[] terms;

  /** Minus the clutter's response in each block of a batch. */
  private final Row[] sums = new Row[BATCH];

  private final float[][] factors;

  /** From the blocks, which are asked for once each. */
  public CarrierEca(
      CellGrid grid,
      IntFunction<CellGrid.Block> blocks,
      ClutterMotion clutter,
      GridEnergy weights,
      Workspace space) {
    again = grid.pass();
    this.clutter = clutter;
    Arrays.setAll(sums, i -> space.unclearedRow(grid.carriers()));
    factors = new float[BATCH][clutter.terms];

    int groupBlocks = Math.max(1, grid.blocks().size() / (GROUPS_PER_TERM * clutter.terms));
    int count = grid.blocks().size();
    Row[] groups = new Row[(count + groupBlocks - 1) / groupBlocks];
    // Backwards, so that the first blocks are still in the cache for their subtraction.
    for (int m = count - 1; m >= 0; m--) {
      if (m == count - 1 || (m + 1) % groupBlocks == 0) {
        groups[m / groupBlocks] = space.row(grid.carriers());
      }
      Row group = groups[m / groupBlocks];
      CellGrid.Block block = blocks.apply(m);
      ROWS.addProduct(block.received(), CellGrid.MARGIN, block.symbols().swapped(), group, 0);
    }
    terms = clutter.scratch(grid.carriers(), space);
    clutter.overGroups(groupBlocks).analyse(groups, terms);
    float[] shares = shares(weights, space.unclearedReals(grid.carriers()));
    // Swapped symbols are i times their conjugates, and a second i gives the minus.
    for (Row term : terms) {
      ROWS.scale(term, new Complex(0, 1), term);
      ROWS.weigh(term, shares, term);
    }
  }

  /** The whole energy over each carrier's. */
  private static float[] shares(GridEnergy weights, float[] shares) {
    for (int n = 0; n < shares.length; n++) {
      shares[n] = weights.ofCarrier[n] > 0 ? (float) (weights.total / weights.ofCarrier[n]) : 0;
    }
    return shares;
  }

  /** Changes block m in place. The blocks come in order. */
  public CellGrid.Block subtract(int m) {
    CellGrid.Block block = again.apply(m);
    if (m % BATCH == 0) {
      for (int i = 0; i < BATCH; i++) {
        sums[i].clear();
        for (int k = 0; k < terms.length; k++) {
          double[] values = clutter.polynomials.values[k];
          factors[i][k] = (float) values[Math.min(m + i, values.length - 1)];
        }
      }
      SUMS.addMixed(terms, factors, 0, sums);
    }
    ROWS.addProduct(sums[m % BATCH], 0, block.symbols(), block.received(), CellGrid.MARGIN);
    return block;
  }
}
