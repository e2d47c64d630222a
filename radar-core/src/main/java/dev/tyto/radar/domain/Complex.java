package dev.tyto.radar.domain;

import java.util.stream.IntStream;

/** One complex number, for the work between kernels. */
public record Complex(double re, double im) {
  public static final Complex ZERO = new Complex(0, 0);
  public static final Complex ONE = new Complex(1, 0);

  /** 1/(k(k − 1)): the ratio of one term of the exponential's series to the second before it. */
  private static final double[] SERIES =
      IntStream.range(0, 16).mapToDouble(k -> k < 2 ? 0 : 1.0 / (k * (k - 1))).toArray();

  /**
   * exp(i2π·cycles), to 10⁻¹⁴. Math's sine may change in its last bit once it is compiled, which a
   * replay must not, and StrictMath's is slow. So this sums the series within an eighth of a turn.
   */
  public static Complex turn(double cycles) {
    double quarters = Math.rint(4 * cycles);
    double x = 2 * Math.PI * (cycles - quarters / 4);
    double sin = 1;
    double cos = 1;
    for (int k = SERIES.length - 2; k > 0; k -= 2) {
      sin = 1 - sin * x * x * SERIES[k + 1];
      cos = 1 - cos * x * x * SERIES[k];
    }
    sin *= x;
    long quadrant = (long) quarters;
    boolean odd = (quadrant & 1) != 0;
    double sign = 1 - (quadrant & 2);
    return new Complex(sign * (odd ? -sin : cos), sign * (odd ? cos : sin));
  }

  public static Complex real(double value) {
    return new Complex(value, 0);
  }

  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  public Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  public Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  /** this · conj(other). */
  public Complex timesConj(Complex other) {
    return new Complex(re * other.re + im * other.im, im * other.re - re * other.im);
  }

  public Complex conj() {
    return new Complex(re, -im);
  }

  /** 1/this, and zero for zero. */
  public Complex inverse() {
    double power = power();
    return power > 0 ? conj().times(1 / power) : ZERO;
  }

  /** this/|this|, and one for zero. */
  public Complex unit() {
    double size = abs();
    return size > 0 ? times(1 / size) : ONE;
  }

  public double power() {
    return re * re + im * im;
  }

  public double abs() {
    return Math.sqrt(power());
  }

  /** The phase, from −½ to ½. */
  public double cycles() {
    return StrictMath.atan2(im, re) / (2 * Math.PI);
  }
}
