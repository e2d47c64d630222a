package dev.tyto.radar.map;

import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Fft;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * The power of a grid's 2-D FFT, over the delays that are searched. It has no window, which would
 * cost SNR: strong echoes are subtracted instead, with their sidelobes.
 */
final class RangeDopplerMap {
  /** With bins this much finer than cells, an echo between them loses at most 3 dB on each axis. */
  private static final double OVERSAMPLING = 1.1;

  /** Delay bins before the direct path, so that a peak there has neighbours. */
  private static final int EARLY_BINS = 3;

  /** Doppler is cut into bands so that within one the range walk differs by this many cells. */
  private static final double WALK_CELLS_PER_BAND = 3;

  private static final int MOST_BANDS = 9;

  /** A strip of this many complex floats, and the FFT's copy of it, stay in the cache. */
  private static final int STRIP_CELLS = 1 << 14;

  final int delayBins;
  final int dopplerBins;
  final double delayStepSeconds;
  final double dopplerStepHz;

  /** Doppler bins on either side of zero from which the clutter fit has taken noise too. */
  final int notchBins;

  /** Columns in each strip: a power of two. */
  final int columns;

  /** Power, with Doppler bin f of a strip's column c at f·columns + c. */
  final List<float[]> strips = new ArrayList<>();

  private final CellGrid grid;
  private final SlowClutter clutter;
  private final int firstBin;
  private final int bands;
  private final int marginBins;
  private final TileFilter tileFilter;
  private final Row taps;
  private final Row run;
  private final int[] slots;
  private final Fft delayFft;
  private final Fft dopplerFft;
  private final Row block;
  private final Row strip;
  private final float[] stripPower;
  private final List<Row> scratch;
  private final List<Row> profiles = new ArrayList<>();

  RangeDopplerMap(CellGrid grid, SlowClutter clutter, Workspace space) {
    this.grid = grid;
    this.clutter = clutter;
    delayFft = space.fft(Fft.sizeFor(OVERSAMPLING * grid.carriers()));
    delayStepSeconds = 1 / (delayFft.size() * grid.spacingHz());
    firstBin = (int) Math.round(grid.originSeconds() / delayStepSeconds) - EARLY_BINS;
    delayBins = (int) Math.ceil(grid.maxDelaySeconds() / delayStepSeconds) + 2 * EARLY_BINS;
    dopplerBins = Fft.sizeFor(OVERSAMPLING * grid.spanSeconds() / grid.blockSeconds());
    dopplerStepHz = 1 / (dopplerBins * grid.blockSeconds());
    notchBins = (int) Math.ceil(clutter.staticCells() * grid.dopplerCellHz() / dopplerStepHz);
    columns = Math.min(Fft.sizeFor(delayBins), Fft.sizeFor((double) STRIP_CELLS / dopplerBins));
    dopplerFft = space.fft(dopplerBins, columns);

    double walk = grid.maxDopplerHz() / grid.frequencyHz() * grid.spanSeconds();
    bands =
        Math.min(
            MOST_BANDS, (int) Math.ceil(2 * walk / grid.delayCellSeconds() / WALK_CELLS_PER_BAND));
    marginBins = (int) Math.ceil(walk / 2 / delayStepSeconds) + TileFilter.TAPS / 2 + Row.STEP / 2;
    TileFilter.Size size = new TileFilter.Size(grid.carriers(), delayFft.size());
    tileFilter = space.shared(TileFilter.class, size, () -> new TileFilter(size));
    taps = space.unclearedRow(TileFilter.TAPS);
    run = space.unclearedRow(TileFilter.TAPS);
    for (int done = 0; done < delayBins; done += columns) {
      strips.add(space.unclearedReals(dopplerBins * columns));
    }
    int width = strips.size() * columns + 2 * marginBins;
    slots = new int[grid.blocks().size()];
    for (int m = 0; m < slots.length; m++) {
      slots[m] = (int) Math.round((grid.time(m) - grid.time(0)) / grid.blockSeconds());
      profiles.add(space.unclearedRow(width));
    }
    scratch = clutter.scratch(width, space);
    block = space.unclearedRow(delayFft.size());
    strip = space.unclearedRow(dopplerBins * columns);
    stripPower = space.unclearedReals(dopplerBins * columns);
  }

  /** From the grid, with each block changed by this just before it is read. */
  void form(IntConsumer change) {
    int below = grid.carriers() / 2;
    int above = grid.carriers() - below;
    for (int m = 0; m < slots.length; m++) {
      change.accept(m);
      Row matched = grid.blocks().get(m).matched();
      matched.copyTo(below, block, 0, above);
      block.clear(above, block.length() - below);
      matched.copyTo(0, block, block.length() - below, below);
      delayFft.inverse(block);
      block.unwrapTo(firstBin - marginBins, profiles.get(m), profiles.get(m).length());
    }
    clutter.remove(profiles, scratch);
    int[] shifts = new int[slots.length];
    for (int band = 0; band < bands; band++) {
      int low = dopplerBins * band / bands - dopplerBins / 2;
      int high = dopplerBins * (band + 1) / bands - dopplerBins / 2;
      for (int m = 0; m < slots.length; m++) {
        double walk = grid.walkSeconds((low + high) / 2.0 * dopplerStepHz, m);
        shifts[m] = marginBins + (int) Math.round(walk / delayStepSeconds);
      }
      for (int i = 0; i < strips.size(); i++) {
        formStrip(i, shifts, low, high);
      }
    }
  }

  private void formStrip(int index, int[] shifts, int low, int high) {
    int filled = 0;
    for (int m = 0; m < slots.length; m++) {
      strip.clear(Math.min(filled, slots[m] * columns), slots[m] * columns);
      profiles.get(m).copyTo(index * columns + shifts[m], strip, slots[m] * columns, columns);
      filled = (slots[m] + 1) * columns;
    }
    strip.clear(filled, strip.length());
    dopplerFft.forward(strip);
    float[] power = bands == 1 ? strips.get(index) : stripPower;
    Arrays.fill(power, 0);
    ROWS.addPower(strip, 0, 1, power);
    for (int bin = low; bands > 1 && bin < high; bin++) {
      int at = (bin & (dopplerBins - 1)) * columns;
      System.arraycopy(power, at, strips.get(index), at, columns);
    }
  }

  /**
   * Sums the blocks at a spot into tiles: a row for each tile of time, and a place for each of
   * frequency. A run of blocks at one delay is summed first, and filtered once.
   */
  void sumTiles(Spot spot, Complex[] turns, int[] tileOfBlock, List<Row> tiles) {
    long steps = steps(spot, 0);
    run.clear();
    for (int m = 0; m < slots.length; m++) {
      Row profile = profiles.get(m);
      int from = TileFilter.firstBin(steps) - firstBin + marginBins;
      profile.copyTo(
          Math.max(0, Math.min(profile.length() - taps.length(), from)), taps, 0, taps.length());
      ROWS.addScaled(taps, turns[m].conj(), run);
      boolean last = m == slots.length - 1;
      long next = last ? steps : steps(spot, m + 1);
      if (last || next != steps || tileOfBlock[m + 1] != tileOfBlock[m]) {
        tileFilter.addSums(run, steps, tiles.get(tileOfBlock[m]));
        run.clear();
      }
      steps = next;
    }
  }

  private long steps(Spot spot, int m) {
    return TileFilter.steps(grid.delaySeconds(spot.x(), spot.y(), m) / delayStepSeconds);
  }

  /** Doppler wraps round, and a delay beyond the map gives the nearest. */
  float power(int dopplerBin, int delayBin) {
    int bin = Math.max(0, Math.min(delayBins - 1, delayBin));
    return strips
        .get(bin / columns)[(dopplerBin & (dopplerBins - 1)) * columns + (bin & (columns - 1))];
  }

  double delaySeconds(double bin) {
    return (firstBin + bin) * delayStepSeconds - grid.originSeconds();
  }
}
