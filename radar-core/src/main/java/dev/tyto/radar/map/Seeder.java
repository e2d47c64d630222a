package dev.tyto.radar.map;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Peak picking: chooses the peaks at which paths are tried, and groups them into spots. */
final class Seeder {
  /** A peak's height is known to this share before it is fitted. */
  private static final double HEIGHT_DOUBT = 0.85;

  /** Ambiguities stay under this share of their peak. DVB-T's pilots give the highest, −24 dB. */
  private static final double PEDESTAL = 0.01;

  /** A peak this near to a spot's centre belongs to it. */
  static final double SPOT_CELLS = 2;

  /** These bound the work on a body, and on a sky full of interference. */
  private static final int MAX_PATHS = 4;

  private static final int MAX_SPOTS = 384;

  private final CellGrid grid;
  private final double staticCells;
  private final double minSnr;
  private final UnaryOperator<Peak> unfold;

  /** {@code unfold} gives the echo that a peak is an alias of, or the peak itself. */
  Seeder(CellGrid grid, double staticCells, double threshold, UnaryOperator<Peak> unfold) {
    this.grid = grid;
    this.staticCells = staticCells;
    this.unfold = unfold;
    minSnr = HEIGHT_DOUBT * threshold;
  }

  /** A peak that may be a stronger one's sidelobe or alias waits for the next round. */
  List<Spot> seed(List<Spot> known, List<Peak> peaks) {
    List<Spot> spots = new ArrayList<>(known);
    List<Peak> stronger = new ArrayList<>();
    for (Peak seen : peaks) {
      if (seen.snr() < minSnr || stronger.stream().anyMatch(other -> shadows(other, seen))) {
        continue;
      }
      stronger.add(seen);
      if (Math.abs(seen.x()) < staticCells) {
        continue;
      }
      Peak peak = unfold.apply(seen);
      int nearest = -1;
      for (int i = 0; i < spots.size(); i++) {
        double bound = nearest < 0 ? SPOT_CELLS : spots.get(nearest).distance(peak);
        nearest = spots.get(i).distance(peak) < bound ? i : nearest;
      }
      if (nearest < 0 && spots.size() < MAX_SPOTS) {
        spots.add(Spot.at(peak));
      } else if (nearest >= 0 && spots.get(nearest).paths().size() < MAX_PATHS) {
        spots.set(nearest, spots.get(nearest).seeded(peak));
      }
    }
    return spots;
  }

  private boolean shadows(Peak strong, Peak weak) {
    double foldCells = grid.blockRateHz() / grid.dopplerCellHz();
    double folds = Math.rint((strong.x() - weak.x()) / foldCells);
    double walkCells =
        grid.walkSeconds(folds * grid.blockRateHz(), grid.spanSeconds() / 2) / grid.delayCellSeconds();
    double x = Math.abs(strong.x() - weak.x() - folds * foldCells) - Math.abs(strong.drift()) / 2;
    double y = Math.abs(strong.y() - weak.y()) - Math.abs(walkCells);
    double share = Math.max(PEDESTAL, sidelobe(x, y));
 return share == 1 || weak.snr() <= share * strong.snr();
  }

  /**
   * At most this share of a peak's power shows so many cells from it: the envelope of sinc², twice
   * over in amplitude for what noise and other echoes add.
   */
  private static double sidelobe(double x, double y) {
    double far = Math.max(x, y);
    if (far < SPOT_CELLS + 1) {
      return 1;
    }
    return Math.min(x, y) < SPOT_CELLS ? 4 / (Math.PI * Math.PI * far * far) : 0;
  }

  /** Whether this energy, left in the cells at a spot, can neither hide a seed nor move an echo. */
  boolean isHarmless(Spot spot, double energy, List<Spot> others) {
    return PEDESTAL * energy < minSnr
        && others.stream()
            .filter(other -> !other.paths().isEmpty())
            .allMatch(
                other ->
                    energy * sidelobe(Math.abs(other.x() - spot.x()), Math.abs(other.y() - spot.y())) < 1);
  }
}
