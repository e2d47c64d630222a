package dev.tyto.radar.detect;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;
import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.map.RangeDopplerMap;
import java.util.Arrays;

/**
 * Integrates along an echo's acceleration. The Doppler bins round a peak go back to slow time, lose
 * each of a set of chirps, and are transformed again.
 */
final class ChirpSearch {
  /** An airliner that passes 4 km away, or a light aircraft in a steep turn. */
  private static final double MAX_ACCELERATION_MPS2 = 30;

  /** The work grows with the square of the drift, so a long CPI follows only this many cells. */
  private static final int MAX_DRIFT_CELLS = 62;

  /** An echo between two chirps loses 0.2 dB. */
  private static final int STEP_CELLS = 2;

  /** One aircraft in ten accelerates enough to need a chirp. */
  private static final double CHIRPED_SHARE = 0.1;

  /** Two echoes side by side fit a chirp about as well as a tone, so a chirp must do better. */
  private static final double MIN_GAIN = 1.25;

  /** Each element's values along Doppler, at one delay. */
  interface Slice {
    Complex at(int element, int dopplerBin);
  }

  private final RangeDopplerMap map;
  private final int steps;
  private final int columns;
  private final Fft toTime;
  private final Fft toDoppler;
  private final Row slice;
  private final Row chirps;
  private final Row table;
  private final float[] powers;

  ChirpSearch(RangeDopplerMap map, Workspace space) {
    this.map = map;
    CellGrid grid = map.grid;
    double cellHz = grid.dopplerCellHz();
    double most = MAX_ACCELERATION_MPS2 * grid.frequencyHz() / LIGHT_MPS / (cellHz * cellHz);
    steps = (int) Math.round(Math.min(MAX_DRIFT_CELLS, most) / STEP_CELLS);
    columns = Row.padded(2 * steps + 1);
    // The peak may lie at either end of the sweep.
    int size = Fft.sizeFor(map.dopplerBin(2 * steps * STEP_CELLS + 8));
    toTime = space.fft(size);
    toDoppler = space.fft(2 * size, columns);
    slice = space.unclearedRow(size);
    chirps = space.row(2 * size * columns);
    table = space.unclearedRow(chirps.length());
    powers = space.unclearedReals(chirps.length());
    for (int t = -size / 2; t < size / 2; t++) {
      double place = t * map.dopplerBin(1) / size;
      double inside =
          Math.max(0, Math.min(1, (0.5 - Math.abs(place)) * size / map.dopplerBin(1) + 0.5));
      for (int step = -steps; step <= steps; step++) {
        chirps.set(
            (t & (2 * size - 1)) * columns + step + steps,
            Complex.turn(-step * STEP_CELLS * place * place / 2).times(inside / size));
      }
    }
  }

  /** Minus the log of a chirp's prior probability, which adds to the threshold. */
  double penalty(double drift) {
    return Math.abs(drift) < STEP_CELLS
        ? 0
        : StrictMath.log(2 * Math.max(1, steps) / CHIRPED_SHARE);
  }

  /** The peak, or the chirp through it that fits much better. */
  Peak refine(Peak peak, Slice values, double noise) {
    if (steps == 0) {
      return peak;
    }
    int size = toTime.size();
    int centre = (int) Math.round(map.dopplerBin(peak.doppler()));
    Arrays.fill(powers, 0);
    for (int e = 0; e < map.elements(); e++) {
      for (int bin = -size / 2; bin < size / 2; bin++) {
        slice.set(bin & (size - 1), values.at(e, centre + bin));
      }
      toTime.inverse(slice);
      for (int t = 0; t < 2 * size; t++) {
        table.fill(t * columns, (t + 1) * columns, slice.get(t & (size - 1)));
      }
      ROWS.multiply(table, chirps, table);
      toDoppler.forward(table);
      ROWS.addPower(table, 0, 1, powers);
    }
    Peak best = peak;
    double bar = (MIN_GAIN * peak.snr() + penalty(STEP_CELLS)) * noise;
    for (int step = -steps; step <= steps; step++) {
      int reach = step == 0 ? -1 : (int) map.dopplerBin(Math.abs(step) * STEP_CELLS + 1);
      for (int halves = -reach; halves <= reach; halves++) {
        double power = powers[(halves & (2 * size - 1)) * columns + step + steps];
        if (power > bar) {
          bar = power;
          best =
              new Peak(
                  map.dopplerCells(centre + halves / 2.0),
                  peak.delay(),
                  step * STEP_CELLS,
                  power / noise);
        }
      }
    }
    return best;
  }
}
