package dev.tyto.radar.region;

import dev.tyto.radar.detect.Peak;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.fit.Manoeuvre;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A few echoes that lie close together, in cells of Doppler and delay. Their amplitudes are in the
 * grid's units.
 *
 * @param drift how many cells the centre's Doppler moves during the CPI
 * @param paths from the cluster's centre
 * @param power of the strongest, over the whole map's noise
 */
record PeakCluster(double doppler, double delay, double drift, List<Path> paths, double power) {

  /** A pair out of phase shows less drift than this: its two lobes pass for the ends of a sweep. */
  private static final double OUT_OF_PHASE_DRIFT_CELLS = 3.2;

  /** With one path, whose amplitude is still to be found. */
  static PeakCluster at(Peak peak) {
    return new PeakCluster(peak.doppler(), peak.delay(), peak.drift(), List.of(Path.at(0, 0)), 0);
  }

  /**
   * The larger of the distances along the two axes, from the nearest place that the peak sweeps.
   */
  double distance(Peak peak) {
    return Math.max(
        Math.abs(peak.doppler() - doppler) - Math.abs(peak.drift() - drift) / 2,
        Math.abs(peak.delay() - delay));
  }

  /** With a further path, whose amplitude is still to be found. */
  PeakCluster seeded(Peak peak) {
    List<Path> more = new ArrayList<>(paths);
    more.add(Path.at(peak.doppler() - doppler, peak.delay() - delay));
    return new PeakCluster(doppler, delay, drift, more, power);
  }

  /** With its SNR in noise of so many times the whole map's. */
  Peak strongest(double noise) {
    Path path = Collections.max(paths, Comparator.comparingDouble(Path::power));
    return new Peak(
        doppler + path.doppler(), delay + path.delay(), drift + path.drift(), power / noise);
  }

  /**
   * The same echoes, with the centre among them. A faint one hardly pulls it. The centre follows no
   * drift that a pair could have shown, since the next fit would not find its way back.
   */
  PeakCluster centred(boolean mayHidePair) {
    Path centre = Path.centre(paths);
    double dx = centre.doppler();
    double dy = centre.delay();
    double meanDrift = drift + centre.drift();
    double least = mayHidePair ? OUT_OF_PHASE_DRIFT_CELLS : Manoeuvre.PAIR_DRIFT_CELLS;
    double next = Math.abs(meanDrift) < least ? 0 : meanDrift;
    List<Path> moved =
        paths.stream()
            .map(
                p ->
                    new Path(
                        p.doppler() - dx, p.delay() - dy, p.drift() + drift - next, p.amplitudes()))
            .toList();
    return new PeakCluster(doppler + dx, delay + dy, next, moved, power);
  }
}
