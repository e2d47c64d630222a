package dev.tyto.radar.estimate;

import dev.tyto.radar.signal.Complex;
import java.util.List;

/**
 * An echo on a grid, with its complex amplitude.
 *
 * @param x Doppler in cells
 * @param y delay in cells
 * @param drift how many cells the Doppler moves during the CPI
 */
public record Path(double x, double y, double drift, double re, double im) {
  /** A path whose amplitude is still to be found. */
  public static Path at(double x, double y) {
    return new Path(x, y, 0, 0, 0);
  }

  /** A path of unit amplitude among these. A faint one hardly pulls it. */
  public static Path centre(List<Path> paths) {
    double total = paths.stream().mapToDouble(path -> path.amplitude().abs()).sum();
    double x = 0;
    double y = 0;
    double drift = 0;
    for (Path path : paths) {
      double share = total > 0 ? path.amplitude().abs() / total : 0;
      x += share * path.x;
      y += share * path.y;
      drift += share * path.drift;
    }
    return new Path(x, y, drift, 1, 0);
  }

  public Complex amplitude() {
    return new Complex(re, im);
  }

  public double power() {
    return re * re + im * im;
  }

  /** With its amplitude in other units. */
  public Path times(double factor) {
    return new Path(x, y, drift, factor * re, factor * im);
  }
}
