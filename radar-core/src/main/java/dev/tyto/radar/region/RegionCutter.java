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
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.fit.AxisResponse;
import dev.tyto.radar.map.DelayProfiles;
import dev.tyto.radar.map.RangeDopplerMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sums a grid's delay profiles into the tiles of a region round a cluster. */
final class RegionCutter {

  private final CellGrid grid;
  private final ClutterMotion clutter;
  private final RangeDopplerMap map;
  private final DelayProfiles profiles;
  private final GridEnergy weights;
  private final TileResponses responses;
  private final TileFilter filter;
  private final double multipath;
  private final double[] places;
  private final Row turns;
  private final long[] steps;
  private final Row products;
  private final Row run;
  private final Row ofShift;

  /** A row for each tile of time, and a place in it for each of frequency. */
  private final List<Row> tiles = new ArrayList<>();

  RegionCutter(
      CellGrid grid,
      GridEnergy weights,
      ClutterMotion clutter,
      RangeDopplerMap map,
      Workspace space) {
    this.map = map;
    this.grid = grid;
    this.weights = weights;
    this.clutter = clutter;
    profiles = map.profiles;
    multipath = weights.multipath();
    responses = new TileResponses(grid, weights, clutter, space);
    TileFilter.Size size = new TileFilter.Size(grid.carriers(), profiles.fftSize);
    filter = space.shared(TileFilter.class, size, () -> new TileFilter(size));
    turns = space.unclearedRow(grid.blocks().size());
    places = grid.places();
    steps = new long[places.length];
    products = space.row(TILES * TileFilter.TAPS);
    run = space.unclearedRow(TileFilter.TAPS);
    ofShift = space.unclearedRow(TileFilter.TAPS);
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
    double[] symbols = new double[TILES * TILES];
    Arrays.setAll(symbols, cell -> TILES * Math.sqrt(weights.ofTile[cell] / weights.total));
    double[] re = new double[symbols.length * map.elements()];
    double[] im = new double[re.length];
    for (int e = 0, at = 0; e < map.elements(); e++) {
      sumTiles(cluster, e);
      for (int cell = 0; cell < symbols.length; cell++, at++) {
        double scale =
            weights.ofTile[cell] > 0
                ? Math.sqrt(weights.total / (weights.ofTile[cell] * mapNoise))
                : 0;
        re[at] = scale * tiles.get(cell % TILES).re(cell / TILES);
        im[at] = scale * tiles.get(cell % TILES).im(cell / TILES);
      }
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
            multipath(cluster)),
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
   * The direct path's gain is fitted in each block, which gives an echo y cells away a neighbour at
   * zero range, of up to 1/πy of its amplitude. That widens it as multipath of amplitude 30/(π⁴y²)
   * would, which counts twice over for the noise on top.
   */
  private double multipath(PeakCluster cluster) {
    double cells = Math.max(1, Math.abs(cluster.delay()));
    double amplitude =
        Math.sqrt(multipath) + 2 * 30 / (Math.PI * Math.PI * Math.PI * Math.PI * cells * cells);
    return amplitude * amplitude;
  }

  /** For each element and shift, the sum over the blocks of the bin that is nearest to a peak. */
  Complex[][] sumShifts(Peak peak) {
    follow(PeakCluster.at(peak));
    Complex[][] sums = new Complex[map.elements()][2 * grid.shifts() + 1];
    for (int e = 0; e < sums.length; e++) {
      for (int k = 0; k < sums[e].length; k++) {
        sums[e][k] = sumNearest(map.profiles(e).rows(k - grid.shifts()));
      }
    }
    return sums;
  }

  /** A peak's tiles of frequency, summed over time. The row serves until the next call. */
  Row sumTime(Peak peak, int element) {
    sumTiles(PeakCluster.at(peak), element);
    tiles.subList(1, TILES).forEach(tile -> ROWS.addScaled(tile, Complex.ONE, tiles.get(0)));
    return tiles.get(0);
  }

  /** Along the course that was last followed, of the bin nearest to it in each block. */
  private Complex sumNearest(Row[] rows) {
    double re = 0;
    double im = 0;
    for (int m = 0; m < rows.length; m++) {
      Row row = rows[m];
      int bin =
          Math.max(0, Math.min(row.length() - 1, profiles.index(TileFilter.nearestBin(steps[m]))));
      re += row.re(bin) * turns.re(m) + row.im(bin) * turns.im(m);
      im += row.im(bin) * turns.re(m) - row.re(bin) * turns.im(m);
    }
    return new Complex(re, im);
  }

  private DelayProfiles.Combination combination(PeakCluster cluster) {
    return profiles.combination(cluster.doppler() * grid.dopplerCellHz());
  }

  /** A run of blocks at one delay is summed first, and filtered once. */
  private void sumTiles(PeakCluster cluster, int element) {
    DelayProfiles.Combination combination = combination(cluster);
    follow(cluster);
    tiles.forEach(Row::clear);
    for (int first = 0, end; first < places.length; first = end) {
      int tile = weights.tileOfBlock[first];
      end = endOfRun(first);
      run.clear();
      for (int k = 0; k < combination.factors().length; k++) {
        addRun(
            map.profiles(element).rows(combination.first() + k),
            first,
            end,
            combination.factors()[k]);
      }
      filter.add(run, steps[first], products);
      if (end == places.length || weights.tileOfBlock[end] != tile) {
        TileFilter.sum(products, tiles.get(tile));
      }
    }
  }

  /** Finds a cluster's phase and delay in each block. */
  private void follow(PeakCluster cluster) {
    for (int m = 0; m < places.length; m++) {
      turns.set(m, Complex.turn(CellGrid.cycles(cluster.doppler(), cluster.drift(), places[m])));
      steps[m] =
          TileFilter.steps(
              grid.delaySeconds(cluster.doppler(), cluster.delay(), places[m])
                  / profiles.stepSeconds);
    }
  }

  private int endOfRun(int first) {
    int end = first + 1;
    while (end < steps.length
        && steps[end] == steps[first]
        && weights.tileOfBlock[end] == weights.tileOfBlock[first]) {
      end++;
    }
    return end;
  }

  private void addRun(Row[] rows, int first, int end, float factor) {
    int from = profiles.index(TileFilter.firstBin(steps[first]));
    from = Math.max(0, Math.min(rows[0].length() - run.length(), from));
    ofShift.clear();
    SUMS.addTurned(rows, from, turns, first, end, ofShift);
    ROWS.addScaled(ofShift, filter.turn(steps[first]).times(factor), run);
  }
}
