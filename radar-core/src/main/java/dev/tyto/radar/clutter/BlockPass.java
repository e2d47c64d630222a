package dev.tyto.radar.clutter;

import dev.tyto.radar.kernel.Fetch;
import dev.tyto.radar.kernel.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Gives blocks to a pass that goes either way, and fetches each run of them as the pass meets it.
 */
final class BlockPass implements IntFunction<CellGrid.Block> {
  private final List<CellGrid.Block> blocks;
  private final int runBlocks;
  private int fetched = -1;

  BlockPass(CellGrid grid) {
    blocks = grid.blocks();
    runBlocks = Math.max(1, Fetch.RUN_FLOATS / (2 * Row.floats(grid.carriers())));
  }

  @Override
  public CellGrid.Block apply(int m) {
    int first = m - m % runBlocks;
    if (first != fetched) {
      fetched = first;
      List<Row> rows = new ArrayList<>(2 * runBlocks);
      for (int i = first; i < Math.min(blocks.size(), first + runBlocks); i++) {
        rows.add(blocks.get(i).symbols());
        rows.add(blocks.get(i).received());
      }
      Fetch.rows(rows);
    }
    return blocks.get(m);
  }
}
