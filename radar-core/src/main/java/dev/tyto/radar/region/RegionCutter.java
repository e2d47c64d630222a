package dev.tyto.radar.region;

import static dev.tyto.radar.clutter.GridEnergy.TILES;
import static dev.tyto.radar.kernel.Kernels.ROWS;
import static dev.tyto.radar.kernel.Kernels.SUMS;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.clutter.ClutterMotion;
import dev.tyto.radar.clutter.GridEnergy;
import dev.tyto.radar.detect.Peak;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.fit.AxisResponse;
import dev.tyto.radar.map.DelayProfiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sums a grid's delay profiles into the tiles of a region round a cluster. */
final class RegionCutter {

  private final CellGrid grid;
  private final ClutterMotion clutter;
  private final DelayProfiles profiles;
  private final GridEnergy weights;
  private final TileResponses responses;
  private final TileFilter filter;
  private final double multipath;
  private final Row turns;
  private final Row taps;
  private final Row run;

  /** A row for each tile of time, and a place in it for each of frequency. */
  private final List<Row> tiles = new ArrayList<>();

  RegionCutter(
      CellGrid grid,
      GridEnergy weights,
      ClutterMotion clutter,
      DelayProfiles profiles,
      Workspace space) {
    this.grid = grid;
    this.weights = weights;
    this.clutter = clutter;
    this.profiles = profiles;
    multipath = weights.multipath();
    responses = new TileResponses(grid, weights, clutter, space);
    TileFilter.Size size = new TileFilter.Size(grid.carriers(), profiles.fftSize);
    filter = space.shared(TileFilter.class, size, () -> new TileFilter(size));
    turns = space.unclearedRow(grid.blocks().size());
    taps = space.unclearedRow(TileFilter.TAPS);
    run = space.unclearedRow(TileFilter.TAPS);
    for (int i = 0; i < TILES; i++) {
      tiles.add(space.unclearedRow(TILES));
    }
  }

  /** The amplitudes of a cluster's region over the grid's, where the map has this noise. */
  double amplitudeScale(PeakCluster cluster, double mapNoise) {
    return combination(cluster).gain() * weights.total / (TILES * Math.sqrt(mapNoise));
  }

  /** The region round a cluster: what the grid held there when the map was last formed. */
  Region cut(PeakCluster cluster, double mapNoise) {
    sumTiles(cluster);
    double[] re = new double[TILES * TILES];
    double[] im = new double[TILES * TILES];
    double[] symbols = new double[TILES * TILES];
    for (int cell = 0; cell < symbols.length; cell++) {
      double scale =
          weights.ofTile[cell] > 0
              ? Math.sqrt(weights.total / (weights.ofTile[cell] * mapNoise))
              : 0;
      re[cell] = scale * tiles.get(cell % TILES).re[cell / TILES];
      im[cell] = scale * tiles.get(cell % TILES).im[cell / TILES];
      symbols[cell] = TILES * Math.sqrt(weights.ofTile[cell] / weights.total);
    }
    return new Region(
        new Region.Frame(
            cluster.doppler() * grid.dopplerCellHz(),
            cluster.delay() * grid.delayCellSeconds(),
            cluster.drift(),
            grid.dopplerCellHz(),
            grid.delayCellSeconds(),
            AxisResponse.VALID_CELLS - 0.1,
            clutter.staticCells(),
            multipath),
        TILES,
        TILES,
        re,
        im,
        symbols,
        responses.time(turns, combination(cluster).unshiftedShare()),
        responses.frequency,
        0);
  }

  /**
   * Of a peak and its aliases, a block rate apart, the one whose carrier shift and range walk
   * gather the most power. It may lie beyond the map.
   */
  Peak unfold(Peak peak) {
    double foldCells = grid.blockRateHz() / grid.dopplerCellHz();
    double limit = grid.unambiguousHz() / grid.dopplerCellHz();
    Peak best = peak;
    double highest = 0;
    for (int fold = -2 * grid.shifts() - 1;
        fold <= 2 * grid.shifts() + 1 && grid.shifts() > 0;
        fold++) {
      Peak alias =
          new Peak(peak.doppler() + fold * foldCells, peak.delay(), peak.drift(), peak.snr());
      if (Math.abs(alias.doppler()) > limit || Math.abs(alias.doppler()) < clutter.staticCells()) {
        continue;
      }
      sumTiles(PeakCluster.at(alias));
      tiles.subList(1, TILES).forEach(tile -> ROWS.addScaled(tile, Complex.ONE, tiles.get(0)));
      // An alias walks the wrong way, so its peak may lie off the echo's delay.
      for (double y = -2; y <= 2; y += 0.25) {
        ROWS.rotate(tiles.get(0), new Tone(Complex.ONE, y / TILES), tiles.get(1));
        double power = ROWS.sum(tiles.get(1), 0, TILES).power();
        if (power > highest) {
          highest = power;
          best =
              fold == 0
                  ? peak
                  : new Peak(alias.doppler(), alias.delay() + y, alias.drift(), alias.snr());
        }
      }
    }
    return best;
  }

  private DelayProfiles.Combination combination(PeakCluster cluster) {
    return profiles.combination(cluster.doppler() * grid.dopplerCellHz());
  }

  /** A run of blocks at one delay is summed first, and filtered once. */
  private void sumTiles(PeakCluster cluster) {
    DelayProfiles.Combination combination = combination(cluster);
    Row[] shifted = new Row[combination.factors().length];
    List<Row> rows = Arrays.asList(shifted);
    int blocks = grid.blocks().size();
    tiles.forEach(Row::clear);
    run.clear();
    long steps = steps(cluster, 0);
    for (int m = 0; m < blocks; m++) {
      for (int k = 0; k < shifted.length; k++) {
        shifted[k] = profiles.rows(combination.first() + k).get(m);
      }
      int from = profiles.index(TileFilter.firstBin(steps));
      from = Math.max(0, Math.min(shifted[0].length() - taps.length(), from));
      SUMS.mix(rows, from, combination.factors(), taps, 0, taps.length());
      Complex turn = grid.turn(cluster.doppler(), cluster.drift(), m);
      turns.set(m, turn);
      ROWS.addScaled(taps, turn.conj(), run);
      boolean last = m == blocks - 1;
      long next = last ? steps : steps(cluster, m + 1);
      if (last || next != steps || weights.tileOfBlock[m + 1] != weights.tileOfBlock[m]) {
        filter.addSums(run, steps, tiles.get(weights.tileOfBlock[m]));
        run.clear();
      }
      steps = next;
    }
  }

  private long steps(PeakCluster cluster, int m) {
    return TileFilter.steps(
        grid.delaySeconds(cluster.doppler(), cluster.delay(), m) / profiles.stepSeconds);
  }
}
