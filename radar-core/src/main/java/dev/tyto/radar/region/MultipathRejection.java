package dev.tyto.radar.region;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.detect.Peak;
import java.util.ArrayList;
import java.util.List;

/**
 * Multipath and sidelobe rejection: drops the echoes that are by-products of the direct path or of
 * a stronger target, and those beyond the range and rate that were asked for.
 */
public final class MultipathRejection {
  /** A repeat may be this much stronger than the reference shows, since it comes by other paths. */
  private static final double REPEAT_MARGIN = 3;

  /** Noise adds more than this to the root of a by-product's SNR once in 1,000 times. */
  private static final double NOISE_LIFT = 2.2;

  /**
   * Nearer than this, the ambiguity function is the echo's own shape, which has been subtracted.
   */
  private static final double OWN_SHAPE_CELLS = PeakPicker.CLUSTER_CELLS;

  /** No broadcast repeats itself at another Doppler within 15 dB. */
  private static final double MAX_SHIFTED_REPEAT = 0.03;

  /** Weaker ones would take long to measure for every candidate. */
  private static final double MIN_SHIFTED_REPEAT = 1e-3;

  /**
   * CLEAN leaves a repeat at most −33 dB of its echo, so only one of 37 dB can make a candidate.
   */
  private static final double LOUD_SNR = 5000;

  /** Repeats at other Dopplers are sought for this many of the strongest targets. */
  private static final int LOUD_TARGETS = 8;

  /** A target that shimmers leaves this share of its power within so many cells of it. */
  private static final double HALO_POWER = 3e-3;

  private static final double HALO_CELLS = 8;

  private final CellGrid grid;
  private final Ambiguity reference;
  private final List<Clean.Hit> targets = new ArrayList<>();

  private MultipathRejection(CellGrid grid, Ambiguity reference) {
    this.grid = grid;
    this.reference = reference;
  }

  public static Clean.Found reject(Clean.Found found, CellGrid grid, Ambiguity reference) {
    MultipathRejection ghosts = new MultipathRejection(grid, reference);
    List<Clean.Hit> hits = new ArrayList<>();
    for (Clean.Hit hit : found.hits()) {
      if (!ghosts.explains(hit.peak(), hit.noise(), 0)) {
        ghosts.targets.add(hit);
        if (ghosts.isWanted(hit.peak())) {
          hits.add(hit);
        }
      }
    }

    return found.with(
        hits,
        found.candidates().stream()
            .filter(peak -> ghosts.isWanted(peak) && !ghosts.explains(peak, 1, LOUD_SNR))
            .toList());
  }

  private boolean isWanted(Peak peak) {
    // The ridge at zero delay does not walk, so it shows as far out as an echo of this Doppler
    // does.
    double walkSeconds =
        grid.walkSeconds(peak.doppler() * grid.dopplerCellHz(), grid.spanSeconds() / 2);
    return peak.delay() > Region.RIDGE_CELLS + Math.abs(walkSeconds) / grid.delayCellSeconds()
        && peak.delay() < grid.maxDelaySeconds() / grid.delayCellSeconds() + 0.5
        && Math.abs(peak.doppler()) < grid.maxDopplerHz() / grid.dopplerCellHz() + 0.5;
  }

  /** {@code noise} is that round the peak, over the whole map's. */
  private boolean explains(Peak peak, double noise, double loudSnr) {
    double least = Math.max(1, Math.sqrt(peak.snr()) - NOISE_LIFT);
    for (int i = 0; i < targets.size(); i++) {
      Peak target = targets.get(i).peak();
      double power = targets.get(i).power();
      double ratio = least * least * noise / power;
      if (ratio < HALO_POWER && target.distance(peak) < HALO_CELLS + Math.abs(target.drift()) / 2) {
        return true;
      }
      double x = peak.doppler() - target.doppler();
      double y = peak.delay() - target.delay();
      boolean shifted = Math.abs(x) >= 4 * StrictMath.hypot(peak.errorCells(), target.errorCells());
      boolean possible =
          !shifted || (i < LOUD_TARGETS && power > loudSnr && ratio < MAX_SHIFTED_REPEAT);
      if (possible
          && Math.abs(y) > OWN_SHAPE_CELLS
          && reference.reaches(
              y * grid.delayCellSeconds(),
              x * grid.dopplerCellHz(),
              Math.max(shifted && loudSnr > 0 ? MIN_SHIFTED_REPEAT : 0, ratio / REPEAT_MARGIN))) {
        return true;
      }
    }
    return false;
  }
}
