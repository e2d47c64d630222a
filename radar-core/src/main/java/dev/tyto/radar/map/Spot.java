package dev.tyto.radar.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import dev.tyto.radar.estimate.Path;

/**
 * A few echoes that lie close together, in cells of Doppler (x) and delay (y). Their amplitudes are
 * in the grid's units.
 *
 * @param drift how many cells the centre's Doppler moves during the CPI
 * @param paths from the spot's centre
 * @param snr of the strongest
 */
record Spot(double x, double y, double drift, List<Path> paths, double snr) {

  /** A pair that is fitted as one echo shows less drift than this, and keeps its centre still. */
  private static final double MIN_DRIFT_CELLS = 0.75;

  /** With one path, whose amplitude is still to be found. */
  static Spot at(Peak peak) {
    return new Spot(peak.x(), peak.y(), peak.drift(), List.of(Path.at(0, 0)), 0);
  }

  /** The larger of the distances along the two axes. */
  double distance(Peak peak) {
    return Math.max(Math.abs(peak.x() - x), Math.abs(peak.y() - y));
  }

  /** With a further path, whose amplitude is still to be found. */
  Spot seeded(Peak peak) {
    List<Path> more = new ArrayList<>(paths);
    more.add(Path.at(peak.x() - x, peak.y() - y));
    return new Spot(x, y, drift, more, snr);
  }

  Peak strongest() {
    Path path = Collections.max(paths, Comparator.comparingDouble(Path::power));
    return new Peak(x + path.x(), y + path.y(), drift + path.drift(), snr);
  }

  /** The same echoes, with the centre among them. A faint one hardly pulls it. */
  Spot centred() {
    Path centre = Path.centre(paths);
 double dx = centre.x();
 double dy = centre.y();
 double meanDrift = drift + centre.drift();
 double next = Math.abs(meanDrift) < MIN_DRIFT_CELLS ? 0 : meanDrift;
    List<Path> moved =
        paths.stream()
            .map(p -> new Path(p.x() - dx, p.y() - dy, p.drift() + drift - next, p.re(), p.im()))
            .toList();
    return new Spot(x + dx, y + dy, next, moved, snr);
  }

  
}
