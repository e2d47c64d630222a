package dev.tyto.radar.map;

import dev.tyto.radar.estimate.Region;
import java.util.List;

/** Tells targets from the echoes that are by-products of the direct path or of another target. */
final class Ghosts {
  /** A target lit by a second path repeats at its own Doppler, at least this much weaker. */
  private static final double REPEAT_POWER = 0.1;

  /** A repeat's Doppler is the target's within this many cells, and its own error in quadrature. */
  private static final double REPEAT_CELLS = 0.05;

  private static final double REPEAT_ERRORS = 3;

  /** A target that turns or shimmers leaves this share of its power in the cells round it. */
  private static final double HALO_POWER = 3e-3;

  private static final double HALO_CELLS = 8;

  private Ghosts() {}

  static boolean isTarget(Spot spot, List<Spot> all, CellGrid grid) {
    return spot.y() > Region.RIDGE_CELLS
        && spot.y() < grid.maxDelaySeconds() / grid.delayCellSeconds() + 0.5
        && all.stream().noneMatch(other -> explains(other, spot));
  }

  private static boolean explains(Spot target, Spot spot) {
    double errorCells = Math.sqrt(6 / spot.snr()) / (2 * Math.PI);
    boolean repeat =
        target.paths().stream()
            .anyMatch(
                path ->
                    Math.abs(target.x() + path.x() - spot.x())
                        < StrictMath.hypot(REPEAT_CELLS, REPEAT_ERRORS * errorCells));
    boolean halo = target.distance(spot.x(), spot.y()) < HALO_CELLS;
    return spot.snr() < (repeat ? REPEAT_POWER : halo ? HALO_POWER : 0) * target.snr();
  }
}
