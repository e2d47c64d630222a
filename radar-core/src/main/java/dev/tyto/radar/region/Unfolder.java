package dev.tyto.radar.region;

import static dev.tyto.radar.clutter.GridEnergy.TILES;
import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.detect.Peak;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.map.DelayProfiles;
import dev.tyto.radar.map.RangeDopplerMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Tells an echo from its aliases in Doppler. */
final class Unfolder {
  /** An alias walks the wrong way, so its peak may lie off the echo's delay. */
  private static final double[] ALIAS_DELAY_CELLS =
      IntStream.rangeClosed(-8, 8).mapToDouble(i -> i / 4.0).toArray();

  /**
   * An alias whose carrier shifts gather less of a peak's power, on the peak's own walk, is not the
   * echo.
   */
  private static final double ALIAS_SHARE = 0.25;

  private final RangeDopplerMap map;
  private final CellGrid grid;
  private final RegionCutter cutter;
  private final double staticCells;
  private final Row turned = new Row(TILES);

  Unfolder(RangeDopplerMap map, RegionCutter cutter, double staticCells) {
    this.map = map;
    grid = map.grid;
    this.cutter = cutter;
    this.staticCells = staticCells;
  }

  /**
   * Of a peak and its aliases, a block rate apart, the one whose carrier shift and range walk
   * gather the most power. It may lie beyond the map.
   */
  Peak unfold(Peak peak) {
    List<Peak> aliases = grid.shifts() > 0 ? aliases(peak) : List.of(peak);
    Peak best = peak;
    double highest = 0;
    for (Peak alias : aliases.size() == 1 ? List.<Peak>of() : aliases) {
      double[] powers = powersAlongDelay(alias);
      for (int i = 0; i < powers.length; i++) {
        if (powers[i] > highest) {
          highest = powers[i];
          best =
              alias.equals(peak)
                  ? peak
                  : new Peak(
                      alias.doppler(),
                      alias.delay() + ALIAS_DELAY_CELLS[i],
                      alias.drift(),
                      alias.snr());
        }
      }
    }
    return best;
  }

  /** The peak, and those of its aliases that may be the echo. */
  private List<Peak> aliases(Peak peak) {
    Complex[][] sums = cutter.sumShifts(peak);
    double ruledOut = ALIAS_SHARE * power(sums, peak.doppler());
    double foldCells = grid.blockRateHz() / grid.dopplerCellHz();
    double limit = grid.unambiguousHz() / grid.dopplerCellHz();
    List<Peak> aliases = new ArrayList<>(List.of(peak));
    for (int fold = -2 * grid.shifts() - 1; fold <= 2 * grid.shifts() + 1; fold++) {
      double x = peak.doppler() + fold * foldCells;
      if (fold != 0
          && Math.abs(x) <= limit
          && Math.abs(x) >= staticCells
          && power(sums, x) >= ruledOut) {
        aliases.add(new Peak(x, peak.delay(), peak.drift(), peak.snr()));
      }
    }
    return aliases;
  }

  /** What the matched filter for this Doppler makes of each element's sums at the shifts. */
  private double power(Complex[][] sums, double x) {
    DelayProfiles.Combination combination = map.profiles.combination(x * grid.dopplerCellHz());
    double power = 0;
    for (Complex[] ofShift : sums) {
      Complex sum = Complex.ZERO;
      for (int k = 0; k < combination.factors().length; k++) {
        sum =
            sum.plus(
                ofShift[combination.first() + k + grid.shifts()].times(combination.factors()[k]));
      }
      power += sum.power();
    }
    return power;
  }

  private double[] powersAlongDelay(Peak peak) {
    double[] powers = new double[ALIAS_DELAY_CELLS.length];
    for (int e = 0; e < map.elements(); e++) {
      Row tiles = cutter.sumTime(peak, e);
      for (int i = 0; i < powers.length; i++) {
        ROWS.rotate(tiles, new Tone(Complex.ONE, ALIAS_DELAY_CELLS[i] / TILES), turned);
        powers[i] += ROWS.sum(turned, 0, TILES).power();
      }
    }
    return powers;
  }
}
