package dev.tyto.radar.domain;

import java.util.List;

/**
 * An echo on a grid, and an atom of the atomic norm: α·exp(i2π(doppler·m′/M − delay·n′/N)), with m′
 * and n′ counted from the middle of the grid.
 *
 * @param doppler with delay, in cells
 * @param drift how many cells the Doppler moves during the CPI
 * @param amplitudes α on each element; none while they are still to be found
 */
public record Path(double doppler, double delay, double drift, ComplexVector amplitudes) {

  /** A path whose amplitudes are still to be found. */
  public static Path at(double doppler, double delay) {
    return new Path(doppler, delay, 0, new ComplexVector(0));
  }

  /** On one element, without drift. */
  public static Path steady(double doppler, double delay, double re, double im) {
    return new Path(doppler, delay, 0, new ComplexVector(new double[] {re}, new double[] {im}));
  }

  /** A path of unit amplitude among these. A faint one hardly pulls it. */
  public static Path centre(List<Path> paths) {
    double total = paths.stream().mapToDouble(Path::magnitude).sum();
    double doppler = 0;
    double delay = 0;
    double drift = 0;
    for (Path path : paths) {
      double share = total > 0 ? path.magnitude() / total : 0;
      doppler += share * path.doppler;
      delay += share * path.delay;
      drift += share * path.drift;
    }
    return new Path(doppler, delay, drift, ComplexVector.of(List.of(Complex.ONE)));
  }

  /** The equivalent position within half a period of zero. */
  public static double wrap(double cells, int period) {
    return cells - period * Math.rint(cells / period);
  }

  /** The paths' sum on each element's grid of ideal tones, as if they did not drift. */
  public static ComplexVector sum(List<Path> paths, int blocks, int carriers, int elements) {
    ComplexVector z = new ComplexVector(blocks * carriers * elements);
    ComplexVector time = new ComplexVector(blocks);
    ComplexVector frequency = new ComplexVector(carriers);
    for (Path path : paths) {
      time.setTone(path.doppler);
      frequency.setTone(-path.delay);
      z.addProduct(path.amplitudes, time, frequency);
    }
    return z;
  }

  /** Zero while it is still to be found. */
  public Complex amplitude(int element) {
    return element < amplitudes.length() ? amplitudes.get(element) : Complex.ZERO;
  }

  /** Summed over the elements. */
  public double power() {
    return amplitudes.energy();
  }

  public double magnitude() {
    return Math.sqrt(power());
  }

  /** With its amplitudes in other units. */
  public Path times(double factor) {
    return new Path(doppler, delay, drift, amplitudes.times(factor));
  }
}
