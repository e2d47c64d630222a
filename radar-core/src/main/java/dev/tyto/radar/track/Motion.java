package dev.tyto.radar.track;

import dev.tyto.radar.estimate.Detection;
import java.nio.ByteBuffer;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/**
 * A Kalman filter's estimate of bistatic range, rate and acceleration, with its covariance P. The
 * jerk is white noise, and a detection measures range and rate. Immutable.
 */
public final class Motion {
  static final int BYTES = 9 * Double.BYTES;

  /** Before a second detection. An aircraft that passes nearby shows about this much. */
  private static final double FIRST_ACCELERATION_STD_MPS2 = 8;

  /** An aircraft is no point: its echo's centre wanders, however strong the echo is. */
  private static final double GLINT_M = 3;

  private static final double GLINT_MPS = 0.1;

  /** A 2×2 covariance of range and rate. */
  private record Spread(double range, double cross, double rate) {
    static Spread of(Detection echo) {
      double correlation = Math.max(-1, Math.min(1, echo.correlation()));
      return new Spread(
          echo.rangeStdM() * echo.rangeStdM() + GLINT_M * GLINT_M,
          correlation * echo.rangeStdM() * echo.rangeRateStdMps(),
          echo.rangeRateStdMps() * echo.rangeRateStdMps() + GLINT_MPS * GLINT_MPS);
    }

    double determinant() {
      return range * rate - cross * cross;
    }
  }

  private final double rangeM;
  private final double rangeRateMps;
  private final double accelerationMps2;
  private final DMatrix3x3 p;

  /** Keeps only the upper triangle of P, so that rounding cannot make it lopsided. */
  private Motion(double rangeM, double rangeRateMps, double accelerationMps2, DMatrix3x3 p) {
    this.rangeM = rangeM;
    this.rangeRateMps = rangeRateMps;
    this.accelerationMps2 = accelerationMps2;
    this.p = symmetric(p.a11, p.a12, p.a13, p.a22, p.a23, p.a33);
  }

  static Motion of(Detection echo) {
    Spread r = Spread.of(echo);
    double acceleration = FIRST_ACCELERATION_STD_MPS2 * FIRST_ACCELERATION_STD_MPS2;
    return new Motion(
        echo.rangeM(),
        echo.rangeRateMps(),
        0,
        symmetric(r.range(), r.cross(), 0, r.rate(), 0, acceleration));
  }

  /** x ← F x and P ← F P Fᵀ + Q, for t seconds on. The jerk's density is in m²/s⁵. */
  Motion predict(double t, double jerkDensity) {
    DMatrix3x3 next = sandwich(new DMatrix3x3(1, t, t * t / 2, 0, 1, t, 0, 0, 1), p);
    double q = jerkDensity * t;
    double t2 = t * t;
    CommonOps_DDF3.addEquals(
        next, symmetric(q * t2 * t2 / 20, q * t2 * t / 8, q * t2 / 6, q * t2 / 3, q * t / 2, q));
    return new Motion(
        rangeM + rangeRateMps * t + accelerationMps2 * t2 / 2,
        rangeRateMps + accelerationMps2 * t,
        accelerationMps2,
        next);
  }

  /** N(z; H x, S), with the density per m and per m/s. */
  double likelihood(Detection echo) {
    Spread s = innovation(Spread.of(echo));
    double range = echo.rangeM() - rangeM;
    double rate = echo.rangeRateMps() - rangeRateMps;
    double form = s.rate() * range * range - 2 * s.cross() * range * rate + s.range() * rate * rate;
    return Math.exp(-form / s.determinant() / 2) / (2 * Math.PI * Math.sqrt(s.determinant()));
  }

  /** K = P Hᵀ S⁻¹, x ← x + K (z − H x), and Joseph's P ← (I − K H) P (I − K H)ᵀ + K R Kᵀ. */
  Motion update(Detection echo) {
    Spread r = Spread.of(echo);
    Spread s = innovation(r);
    double d = s.determinant();
    // Padded with zeros to 3×3, K and K H are the same matrix.
    DMatrix3x3 k = new DMatrix3x3();
    CommonOps_DDF3.mult(p, symmetric(s.rate() / d, -s.cross() / d, 0, s.range() / d, 0, 0), k);
    DMatrix3x3 rest = symmetric(1, 0, 0, 1, 0, 1);
    CommonOps_DDF3.subtractEquals(rest, k);
    DMatrix3x3 next = sandwich(rest, p);
    CommonOps_DDF3.addEquals(next, sandwich(k, symmetric(r.range(), r.cross(), 0, r.rate(), 0, 0)));
    double range = echo.rangeM() - rangeM;
    double rate = echo.rangeRateMps() - rangeRateMps;
    return new Motion(
        rangeM + k.a11 * range + k.a12 * rate,
        rangeRateMps + k.a21 * range + k.a22 * rate,
        accelerationMps2 + k.a31 * range + k.a32 * rate,
        next);
  }

  /** The one Gaussian with the mean and covariance of this and a share of another. */
  Motion mix(Motion other, double share) {
    double r = other.rangeM - rangeM;
    double v = other.rangeRateMps - rangeRateMps;
    double a = other.accelerationMps2 - accelerationMps2;
    DMatrix3x3 next = symmetric(r * r, r * v, r * a, v * v, v * a, a * a);
    CommonOps_DDF3.scale(share * (1 - share), next);
    DMatrix3x3 part = new DMatrix3x3();
    CommonOps_DDF3.scale(1 - share, p, part);
    CommonOps_DDF3.addEquals(next, part);
    CommonOps_DDF3.scale(share, other.p, part);
    CommonOps_DDF3.addEquals(next, part);
    return new Motion(
        rangeM + share * r, rangeRateMps + share * v, accelerationMps2 + share * a, next);
  }

  public double rangeM() {
    return rangeM;
  }

  public double rangeRateMps() {
    return rangeRateMps;
  }

  public double accelerationMps2() {
    return accelerationMps2;
  }

  public double rangeStdM() {
    return Math.sqrt(p.a11);
  }

  public double rangeRateStdMps() {
    return Math.sqrt(p.a22);
  }

  public double accelerationStdMps2() {
    return Math.sqrt(p.a33);
  }

  void write(ByteBuffer out) {
    out.putDouble(rangeM).putDouble(rangeRateMps).putDouble(accelerationMps2);
    out.putDouble(p.a11).putDouble(p.a12).putDouble(p.a13);
    out.putDouble(p.a22).putDouble(p.a23).putDouble(p.a33);
  }

  static Motion read(ByteBuffer in) {
    double[] v = new double[BYTES / Double.BYTES];
    for (int i = 0; i < v.length; i++) {
      v[i] = in.getDouble();
    }
    return new Motion(v[0], v[1], v[2], symmetric(v[3], v[4], v[5], v[6], v[7], v[8]));
  }

  /** S = H P Hᵀ + R. */
  private Spread innovation(Spread r) {
    return new Spread(p.a11 + r.range(), p.a12 + r.cross(), p.a22 + r.rate());
  }

  /** A B Aᵀ. */
  private static DMatrix3x3 sandwich(DMatrix3x3 a, DMatrix3x3 b) {
    DMatrix3x3 left = new DMatrix3x3();
    DMatrix3x3 result = new DMatrix3x3();
    CommonOps_DDF3.mult(a, b, left);
    CommonOps_DDF3.multTransB(left, a, result);
    return result;
  }

  private static DMatrix3x3 symmetric(
      double a11, double a12, double a13, double a22, double a23, double a33) {
    return new DMatrix3x3(a11, a12, a13, a12, a22, a23, a13, a23, a33);
  }
}
