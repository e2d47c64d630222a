package dev.tyto.radar.map;

import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.estimate.AxisResponse;
import dev.tyto.radar.estimate.Path;
import dev.tyto.radar.estimate.Region;
import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Tone;
import dev.tyto.radar.signal.Workspace;
import java.util.ArrayList;
import java.util.List;

/** Sums a grid into the tiles of a region round each spot, and subtracts echoes from it. */
final class RegionCutter {
  /** On each axis. Six keep 97% of the information on an echo's position. */
  static final int TILES = 6;

  /** The series' error at {@link AxisResponse#VALID_CELLS} is then below −80 dB. */
  private static final int TERMS = 28;

  /** Carriers are grouped for the series, into at most this many groups a tile. */
  private static final int GROUPS = 64;

  private final CellGrid grid;
  private final SlowClutter clutter;
  private final int blocks;
  private final int[] edges = new int[TILES + 1];
  private final int[] tileOfBlock;
  private final double[] tileEnergy = new double[TILES * TILES];
  private final double[] timeEnergy = new double[TILES];
  private final double energy;
  private final AxisResponse frequency;

  /** For each block, its weight times the series of exp(i2πx·t). */
  private final List<Row> series = new ArrayList<>();

  /** For each block, that series at one spot's Doppler, and then the spot's sums. */
  private final List<Row> columns = new ArrayList<>();

  private final List<Row> tiles = new ArrayList<>();
  private final Row scratch;
  private final Row cells;

  RegionCutter(CellGrid grid, SlowClutter clutter, Workspace space) {
    this.grid = grid;
    this.clutter = clutter;
    blocks = grid.blocks().size();
    tileOfBlock = new int[blocks];
    scratch = space.row(TERMS);
    cells = space.row(grid.carriers());
    for (int j = 0; j <= TILES; j++) {
      edges[j] = (j * grid.carriers() + TILES / 2) / TILES;
    }

    for (int m = 0; m < blocks; m++) {
      double place = grid.time(m) / grid.spanSeconds();
      int tile = (int) ((place + 0.5) * TILES + 1e-6);
      tileOfBlock[m] = tile;
      float[] weights = grid.blocks().get(m).energy();

      for (int j = 0; j < TILES; j++) {
        tileEnergy[j * TILES + tile] += ROWS.sum(weights, edges[j], edges[j + 1]);
      }
      timeEnergy[tile] += clutter.weight(m);

      series.add(space.row(TERMS));
      addSeries(place, clutter.weight(m), series.get(m));
      columns.add(space.unclearedRow(TERMS));
    }
    energy = clutter.totalWeight();
    for (int i = 0; i < TILES; i++) {
      tiles.add(space.row(TERMS));
    }
    frequency = frequencyResponse(clutter.carrierWeights());
  }

  /** Of all cells. The map's noise over this is the noise of one cell of unit energy. */
  double energy() {
    return energy;
  }

  /** A region's amplitudes over the grid's, where the map has this noise. */
  double amplitudeScale(double mapNoise) {
    return energy / (TILES * Math.sqrt(mapNoise));
  }

  /** For each spot and block, the sums over the tiles of frequency. One pass serves all spots. */
  List<Row> sum(List<Spot> spots) {
    List<Row> sums = spots.stream().map(spot -> new Row(blocks * TILES)).toList();
    for (int m = 0; m < blocks; m++) {
      for (int i = 0; i < spots.size(); i++) {
        Spot spot = spots.get(i);
        ROWS.rotate(
            grid.blocks().get(m).matched(),
            tone(Complex.ONE, -delayCells(spot.x(), spot.y(), m)),
            cells);
        for (int j = 0; j < TILES; j++) {
          sums.get(i).set(m * TILES + j, ROWS.sum(cells, edges[j], edges[j + 1]));
        }
      }
    }
    return sums;
  }

  /** The region round a spot, from its sums: what the grid holds there as it stands. */
  Region cut(Spot spot, Row sums, double mapNoise) {
    Complex[] turns = new Complex[blocks];
    for (int m = 0; m < blocks; m++) {
      turns[m] = Complex.turn(spot.x() * grid.time(m) / grid.spanSeconds());
      ROWS.scale(series.get(m), turns[m], columns.get(m));
    }
    gather(turns);
    AxisResponse time = response(timeEnergy);

    for (int m = 0; m < blocks; m++) {
      sums.copyTo(m * TILES, columns.get(m), 0, TILES);
    }
    gather(turns);
    double[] re = new double[TILES * TILES];
    double[] im = new double[TILES * TILES];
    double[] symbols = new double[TILES * TILES];
    for (int cell = 0; cell < symbols.length; cell++) {
      double scale = tileEnergy[cell] > 0 ? Math.sqrt(energy / (tileEnergy[cell] * mapNoise)) : 0;
      re[cell] = scale * tiles.get(cell % TILES).re[cell / TILES];
      im[cell] = scale * tiles.get(cell % TILES).im[cell / TILES];
      symbols[cell] = TILES * Math.sqrt(tileEnergy[cell] / energy);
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

  /** Adds the echoes of the first spots to the grid, and takes those of the second from it. */
  void exchange(List<Spot> restored, List<Spot> subtracted) {
    for (int m = 0; m < blocks; m++) {
      cells.clear();
      addEchoes(restored, 1, m);
      addEchoes(subtracted, -1, m);
      ROWS.addWeighted(cells, grid.blocks().get(m).energy(), grid.blocks().get(m).matched());
    }
  }

  private void addEchoes(List<Spot> spots, int sign, int m) {
    double place = grid.time(m) / grid.spanSeconds();
    for (Spot spot : spots) {
      for (Path path : spot.paths()) {
        if (path.power() > 0) {
          double x = spot.x() + path.x();
          Complex turn = Complex.turn(x * place + path.drift() * (place * place - 1.0 / 12) / 2);
          Complex amplitude = new Complex(sign * path.re(), sign * path.im()).times(turn);
          ROWS.addTone(tone(amplitude, delayCells(x, spot.y() + path.y(), m)), cells);
        }
      }
    }
  }

  private double delayCells(double x, double y, int m) {
    return y
        + (grid.originSeconds() + grid.walkSeconds(x * grid.dopplerCellHz(), m))
            / grid.delayCellSeconds();
  }

  private Tone tone(Complex amplitude, double delayCells) {
    return Tone.through((grid.carriers() - 1) / 2.0, amplitude, -delayCells / grid.carriers());
  }

  /** Takes the clutter out of the columns, turns the spot to zero Doppler, and sums each tile. */
  private void gather(Complex[] turns) {
    clutter.remove(columns, scratch);
    tiles.forEach(Row::clear);
    for (int m = 0; m < blocks; m++) {
      ROWS.addScaled(columns.get(m), turns[m].conj(), tiles.get(tileOfBlock[m]));
    }
  }

  private AxisResponse frequencyResponse(float[] carrierEnergy) {
    double[] sums = new double[TILES];
    for (int j = 0; j < TILES; j++) {
      int width = edges[j + 1] - edges[j];
      int groups = Math.min(GROUPS, width);
      for (int group = 0; group < groups; group++) {
        double weight = 0;
        double moment = 0;
        for (int n = edges[j] + group * width / groups;
            n < edges[j] + (group + 1) * width / groups;
            n++) {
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

  private AxisResponse response(double[] weights) {
    double[] re = new double[TILES * TERMS];
    double[] im = new double[TILES * TERMS];
    for (int i = 0; i < TILES; i++) {
      double share = weights[i] > 0 ? 1 / weights[i] : 0;
      for (int k = 0; k < TERMS; k++) {
        re[i * TERMS + k] = share * tiles.get(i).re[k];
        im[i * TERMS + k] = share * tiles.get(i).im[k];
      }
    }
    return new AxisResponse(TILES, TERMS, re, im);
  }
}
