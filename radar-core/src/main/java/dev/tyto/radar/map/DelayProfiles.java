package dev.tyto.radar.map;

import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.signal.Fft;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Each block's cells transformed to the delays that are searched, without the slow clutter. */
final class DelayProfiles {
  /** Delay bins before the direct path, so that a peak there has neighbours. */
  private static final int EARLY_BINS = 3;

  final int bins;
  final double stepSeconds;

  /** How far an echo is followed either way. Only an absurdly low frequency would ask for more. */
  final int walkBins;

  /** A row holds this many bins more at each end, for the range walk and the tiles' filter. */
  final int marginBins;

  final List<Row> rows = new ArrayList<>();

  private final CellGrid grid;
  private final SlowClutter clutter;
  private final int firstBin;
  private final Fft fft;
  private final Row block;
  private final List<Row> scratch;
  private final TileFilter tileFilter;
  private final Row taps;
  private final Row run;

  DelayProfiles(CellGrid grid, SlowClutter clutter, Workspace space) {
    this.grid = grid;
    this.clutter = clutter;
    fft = space.fft(Fft.sizeFor(RangeDopplerMap.OVERSAMPLING * grid.carriers()));
    stepSeconds = 1 / (fft.size() * grid.spacingHz());
    firstBin = (int) Math.round(grid.originSeconds() / stepSeconds) - EARLY_BINS;
    bins = (int) Math.ceil(grid.maxDelaySeconds() / stepSeconds) + 2 * EARLY_BINS;
    walkBins = (int) Math.min(bins, Math.ceil(grid.maxWalkSeconds() / 2 / stepSeconds));
    marginBins = walkBins + TileFilter.TAPS / 2 + Row.STEP / 2;
    int width = bins + 2 * marginBins;
    for (int m = 0; m < grid.blocks().size(); m++) {
      rows.add(space.unclearedRow(width));
    }
    block = space.unclearedRow(fft.size());
    scratch = clutter.scratch(width, space);
    TileFilter.Size size = new TileFilter.Size(grid.carriers(), fft.size());
    tileFilter = space.shared(TileFilter.class, size, () -> new TileFilter(size));
    taps = space.unclearedRow(TileFilter.TAPS);
    run = space.unclearedRow(TileFilter.TAPS);
  }

  /** From each block's cells, which are asked for once, in order. */
  void form(IntFunction<Row> cellsOfBlock) {
    int below = grid.carriers() / 2;
    int above = grid.carriers() - below;
    for (int m = 0; m < rows.size(); m++) {
      Row cells = cellsOfBlock.apply(m);
      cells.copyTo(below, block, 0, above);
      block.clear(above, block.length() - below);
      cells.copyTo(0, block, block.length() - below, below);
      fft.inverse(block);
      block.unwrapTo(firstBin - marginBins, rows.get(m), rows.get(m).length());
    }
    clutter.remove(rows, scratch);
  }

  /**
   * Sums the blocks at a spot into tiles: a row for each tile of time, and a place for each of
   * frequency. A run of blocks at one delay is summed first, and filtered once.
   */
  void sumTiles(Spot spot, Row turns, int[] tileOfBlock, List<Row> tiles) {
    long steps = steps(spot, 0);
    run.clear();
    for (int m = 0; m < rows.size(); m++) {
      Row profile = rows.get(m);
      int from = TileFilter.firstBin(steps) - firstBin + marginBins;
      profile.copyTo(
          Math.max(0, Math.min(profile.length() - taps.length(), from)), taps, 0, taps.length());
      ROWS.addScaled(taps, turns.get(m).conj(), run);
      boolean last = m == rows.size() - 1;
      long next = last ? steps : steps(spot, m + 1);
      if (last || next != steps || tileOfBlock[m + 1] != tileOfBlock[m]) {
        tileFilter.addSums(run, steps, tiles.get(tileOfBlock[m]));
        run.clear();
      }
      steps = next;
    }
  }

  private long steps(Spot spot, int m) {
    return TileFilter.steps(grid.delaySeconds(spot.x(), spot.y(), m) / stepSeconds);
  }

  double delaySeconds(double bin) {
    return (firstBin + bin) * stepSeconds - grid.originSeconds();
  }
}
