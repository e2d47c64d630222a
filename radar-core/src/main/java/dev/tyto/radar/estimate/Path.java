package dev.tyto.radar.estimate;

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

  public double power() {
    return re * re + im * im;
  }
}
