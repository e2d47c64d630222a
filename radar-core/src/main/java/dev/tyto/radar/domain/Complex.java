package dev.tyto.radar.domain;

/** One complex number, for the work between kernels. */
public record Complex(double re, double im) {
  public static final Complex ZERO = new Complex(0, 0);
  public static final Complex ONE = new Complex(1, 0);

  /**
   * exp(i2π·cycles), to 10⁻¹⁴. Math's sine may change in its last bit once it is compiled, which a
   * replay must not, and StrictMath's is slow. So this sums the series within an eighth of a turn.
   */
  public static Complex turn(double cycles) {
    double quarters = Math.rint(4 * cycles);
    double x = 2 * Math.PI * (cycles - quarters / 4);
    double x2 = x * x;
    double x4 = x2 * x2;
    double x8 = x4 * x4;
    double sin =
        x
            * (1
                - x2 * (1 / 6.0)
                + x4 * (1 / 120.0 - x2 * (1 / 5040.0))
                + x8
                    * (1 / 362880.0
                        - x2 * (1 / 39916800.0)
                        + x4 * (1 / 6227020800.0 - x2 * (1 / 1307674368000.0))));
    double cos =
        1
            - x2 * 0.5
            + x4 * (1 / 24.0 - x2 * (1 / 720.0))
            + x8
                * (1 / 40320.0
                    - x2 * (1 / 3628800.0)
                    + x4 * (1 / 479001600.0 - x2 * (1 / 87178291200.0)));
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
