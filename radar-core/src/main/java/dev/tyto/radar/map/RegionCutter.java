package dev.tyto.radar.map;

import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.estimate.AxisResponse;
import dev.tyto.radar.estimate.Region;
import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Workspace;
import java.util.ArrayList;
import java.util.List;

/** Sums a grid into the tiles of a region round a spot. */
final class RegionCutter {
  /** On each axis. Six keep 97% of the information on an echo's position. */
  static final int TILES = 6;

  /** The series' error at {@link AxisResponse#VALID_CELLS} is then below −80 dB. */
  private static final int TERMS = 28;

  /** Carriers are grouped for the series, into at most this many groups a tile. */
  private static final int GROUPS = 64;

  private final CellGrid grid;
  private final SlowClutter clutter;
  private final RangeDopplerMap map;
  private final Weights weights;
  private final int blocks;
  private final double[] timeEnergy = new double[TILES];

  private final AxisResponse frequency;

  /** For each block, its weight times the series of exp(i2πx·t). */
  private final List<Row> series = new ArrayList<>();

  /** For each block, that series at one spot's Doppler. */
  private final List<Row> columns = new ArrayList<>();

  private final List<Row> tiles = new ArrayList<>();
  private final List<Row> scratch;

  RegionCutter(
      CellGrid grid, Weights weights, SlowClutter clutter, RangeDopplerMap map, Workspace space) {
    this.grid = grid;
    this.weights = weights;
    this.clutter = clutter;
    this.map = map;
    blocks = grid.blocks().size();
    scratch = clutter.scratch(TERMS, space);
    for (int m = 0; m < blocks; m++) {
      timeEnergy[weights.tileOfBlock[m]] += weights.ofBlock[m];
      series.add(space.row(TERMS));
      addSeries(grid.time(m) / grid.spanSeconds(), weights.ofBlock[m], series.get(m));
      columns.add(space.unclearedRow(TERMS));
    }
    for (int i = 0; i < TILES; i++) {
      tiles.add(space.row(TERMS));
    }
    frequency = frequencyResponse(weights.ofCarrier);
  }

  /** A region's amplitudes over the grid's, where the map has this noise. */
  double amplitudeScale(double mapNoise) {
    return weights.total / (TILES * Math.sqrt(mapNoise));
  }

  /** The region round a spot: what the grid held there when the map was last formed. */
  Region cut(Spot spot, double mapNoise) {
    Complex[] turns = new Complex[blocks];
    for (int m = 0; m < blocks; m++) {
      turns[m] = Complex.turn(spot.x() * grid.time(m) / grid.spanSeconds());
      ROWS.scale(series.get(m), turns[m], columns.get(m));
    }
    gather(turns);
    AxisResponse time = response(timeEnergy);

    tiles.forEach(Row::clear);
    map.sumTiles(spot, turns, weights.tileOfBlock, tiles);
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
        spot.x() * grid.dopplerCellHz(),
        spot.y() * grid.delayCellSeconds(),
        grid.dopplerCellHz(),
        grid.delayCellSeconds(),
        TILES,
        TILES,
        re,
        im,
        symbols,
        time,
        frequency,
        AxisResponse.VALID_CELLS - 0.1,
        clutter.staticCells());
  }

  /** Takes the clutter out of the columns, turns the spot to zero Doppler, and sums each tile. */
  private void gather(Complex[] turns) {
    clutter.remove(columns, scratch);
    tiles.forEach(Row::clear);
    for (int m = 0; m < blocks; m++) {
      ROWS.addScaled(columns.get(m), turns[m].conj(), tiles.get(weights.tileOfBlock[m]));
    }
  }

  private AxisResponse frequencyResponse(float[] carrierEnergy) {
    double[] sums = new double[TILES];
    for (int j = 0; j < TILES; j++) {
      int edge = Weights.edge(j, grid.carriers());
      int width = Weights.edge(j + 1, grid.carriers()) - edge;
      int groups = Math.min(GROUPS, width);
      for (int group = 0; group < groups; group++) {
        double weight = 0;
        double moment = 0;
        for (int n = edge + group * width / groups; n < edge + (group + 1) * width / groups; n++) {
          weight += carrierEnergy[n];
          moment += carrierEnergy[n] * ((grid.carriers() - 1) / 2.0 - n);
        }
        addSeries(weight > 0 ? moment / weight / grid.carriers() : 0, weight, tiles.get(j));
        sums[j] += weight;
      }
    }
    return response(sums);
  }

  /** Adds the Taylor coefficients of weight · exp(i2πx · place). */
  private static void addSeries(double place, double weight, Row out) {
    double term = weight;
    for (int k = 0; k < TERMS; k++) {
      (k % 2 == 0 ? out.re : out.im)[k] += (float) ((k & 2) == 0 ? term : -term);
      // Terms too small for a float would be slow, and are of no account.
      term = Math.abs(term) < 1e-20 * weight ? 0 : term * 2 * Math.PI * place / (k + 1);
    }
  }

  private AxisResponse response(double[] sums) {
    double[] re = new double[TILES * TERMS];
    double[] im = new double[TILES * TERMS];
    for (int i = 0; i < TILES; i++) {
      double share = sums[i] > 0 ? 1 / sums[i] : 0;
      for (int k = 0; k < TERMS; k++) {
        re[i * TERMS + k] = share * tiles.get(i).re[k];
        im[i * TERMS + k] = share * tiles.get(i).im[k];
      }
    }
    return new AxisResponse(TILES, TERMS, re, im);
  }
}
