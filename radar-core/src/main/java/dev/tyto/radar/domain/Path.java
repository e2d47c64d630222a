package dev.tyto.radar.domain;

import java.util.List;

/**
 * An echo on a grid, and an atom of the atomic norm: α·exp(i2π(x·m′/M − y·n′/N)), for x cells of
 * Doppler and y of delay, with m′ and n′ counted from the middle of the grid.
 *
 * @param doppler in cells
 * @param delay in cells
 * @param drift how many cells the Doppler moves during the CPI
 */
public record Path(double doppler, double delay, double drift, double re, double im) {
  /** A path whose amplitude is still to be found. */
  public static Path at(double doppler, double delay) {
    return new Path(doppler, delay, 0, 0, 0);
  }

  /** A path of unit amplitude among these. A faint one hardly pulls it. */
  public static Path centre(List<Path> paths) {
    double total = paths.stream().mapToDouble(path -> path.amplitude().abs()).sum();
    double doppler = 0;
    double delay = 0;
    double drift = 0;
    for (Path path : paths) {
      double share = total > 0 ? path.amplitude().abs() / total : 0;
      doppler += share * path.doppler;
      delay += share * path.delay;
      drift += share * path.drift;
    }
    return new Path(doppler, delay, drift, 1, 0);
  }

  /** One that does not drift. */
  public static Path steady(double doppler, double delay, double re, double im) {
    return new Path(doppler, delay, 0, re, im);
  }

  public double magnitude() {
    return Math.sqrt(power());
  }

  /** The equivalent position within half a period of zero. */
  public static double wrap(double cells, int period) {
    return cells - period * Math.rint(cells / period);
  }

  /** The paths' sum on a grid of ideal tones, as if they did not drift. */
  public static ComplexVector sum(List<Path> paths, int blocks, int carriers) {
    ComplexVector z = new ComplexVector(blocks * carriers);
    ComplexVector time = new ComplexVector(blocks);
    ComplexVector frequency = new ComplexVector(carriers);
    for (Path path : paths) {
      time.setTone(path.doppler);
      frequency.setTone(-path.delay);
      z.addProduct(path.re, path.im, time, frequency);
    }
    return z;
  }

  public Complex amplitude() {
    return new Complex(re, im);
  }

  public double power() {
    return re * re + im * im;
  }

  /** With its amplitude in other units. */
  public Path times(double factor) {
    return new Path(doppler, delay, drift, factor * re, factor * im);
  }
}
