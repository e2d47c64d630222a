package dev.tyto.radar.map;

import dev.tyto.radar.map.Cfar.Peak;
import java.util.ArrayList;
import java.util.List;

/** Chooses the peaks of a map at which paths are tried, and groups them into spots. */
final class Seeder {
  /** Peaks are tried from this share of the threshold, since the map's bins miss their tops. */
  private static final double SEED_SHARE = 0.6;

  /** The map's own sidelobes and ambiguities lie at least this far under a peak. */
  private static final double PEDESTAL = 0.01;

  /** In line with a peak, and within a few cells of it, they reach this. */
  private static final double SIDELOBE = 0.06;

  /** A peak this near to a spot's centre belongs to it. */
  private static final double SPOT_CELLS = 2;

  private static final int MOST_PATHS = 4;
  private static final int MOST_SPOTS = 96;

  private final CellGrid grid;
  private final double staticCells;
  private final double leastSnr;

  Seeder(CellGrid grid, double staticCells, double threshold) {
    this.grid = grid;
    this.staticCells = staticCells;
    leastSnr = SEED_SHARE * threshold;
  }

  /** A peak that may be a stronger one's sidelobe waits for the next round. */
  List<Spot> seed(List<Spot> known, Cfar cfar) {
    List<Spot> spots = new ArrayList<>(known);
    List<Peak> stronger = new ArrayList<>();
    for (Peak peak : cfar.peaks(leastSnr)) {
      if (stronger.stream().anyMatch(other -> shadows(other, peak))) {
        continue;
      }
      stronger.add(peak);
      double x = peak.dopplerHz() / grid.dopplerCellHz();
      double y = peak.delaySeconds() / grid.delayCellSeconds();
      if (Math.abs(x) < staticCells) {
        continue;
      }
      int nearest = -1;
      for (int i = 0; i < spots.size(); i++) {
        double bound = nearest < 0 ? SPOT_CELLS : spots.get(nearest).distance(x, y);
        nearest = spots.get(i).distance(x, y) < bound ? i : nearest;
      }
      if (nearest < 0 && spots.size() < MOST_SPOTS) {
        spots.add(new Spot(x, y, List.of(), 0).seeded(x, y));
      } else if (nearest >= 0 && spots.get(nearest).paths().size() < MOST_PATHS) {
        spots.set(nearest, spots.get(nearest).seeded(x, y));
      }
    }
    return spots;
  }

  private boolean shadows(Peak strong, Peak weak) {
    double x = (strong.dopplerHz() - weak.dopplerHz()) / grid.dopplerCellHz();
    double y = (strong.delaySeconds() - weak.delaySeconds()) / grid.delayCellSeconds();
    return weak.power() <= Math.max(PEDESTAL, sidelobe(x, y)) * strong.power();
  }

  /** At most this share of a peak's power shows so many cells from it, its ambiguities apart. */
  private static double sidelobe(double x, double y) {
    double far = Math.max(Math.abs(x), Math.abs(y));
    if (far < SPOT_CELLS + 1) {
      return 1;
    }
    return Math.min(Math.abs(x), Math.abs(y)) < SPOT_CELLS ? SIDELOBE * 9 / (far * far) : 0;
  }

  /** Whether this energy, left in the cells at a spot, can neither hide a seed nor move an echo. */
  boolean isHarmless(Spot spot, double energy, List<Spot> others) {
    return PEDESTAL * energy < leastSnr
        && others.stream()
            .filter(other -> !other.paths().isEmpty())
            .allMatch(other -> energy * sidelobe(other.x() - spot.x(), other.y() - spot.y()) < 1);
  }
}
