package dev.tyto.radar.map;

import dev.tyto.radar.estimate.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A few echoes that lie close together, in cells of Doppler (x) and delay (y). Their amplitudes are
 * in the grid's units.
 *
 * @param paths from the spot's centre
 * @param snr of the strongest
 */
record Spot(double x, double y, List<Path> paths, double snr) {

  /** The larger of the distances along the two axes. */
  double distance(double otherX, double otherY) {
    return Math.max(Math.abs(otherX - x), Math.abs(otherY - y));
  }

  /** With a further path, whose amplitude is still to be found. */
  Spot seeded(double atX, double atY) {
    List<Path> more = new ArrayList<>(paths);
    more.add(Path.at(atX - x, atY - y));
    return new Spot(x, y, more, snr);
  }

  /** The same echoes, with the centre among them. A faint one hardly pulls it. */
  Spot centred() {
    double sum = 0;
    double shiftX = 0;
    double shiftY = 0;
    for (Path path : paths) {
      double size = Math.sqrt(path.power());
      sum += size;
      shiftX += size * path.x();
      shiftY += size * path.y();
    }
    double dx = sum > 0 ? shiftX / sum : 0;
    double dy = sum > 0 ? shiftY / sum : 0;
    List<Path> moved =
        paths.stream()
            .map(p -> new Path(p.x() - dx, p.y() - dy, p.drift(), p.re(), p.im()))
            .toList();
    return new Spot(x + dx, y + dy, moved, snr);
  }
}
