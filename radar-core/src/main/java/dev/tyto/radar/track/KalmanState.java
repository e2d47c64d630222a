package dev.tyto.radar.track;

import java.nio.ByteBuffer;
import org.ejml.data.DMatrix2;
import org.ejml.data.DMatrix2x2;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF2;
import org.ejml.dense.fixed.CommonOps_DDF3;

/**
 * A Kalman filter's estimate x of bistatic range, rate and acceleration, with its covariance P. The
 * jerk is white noise, and a plot measures range and rate. It serves for a bearing too. Immutable.
 */
public final class KalmanState {
  static final int BYTES = 9 * Double.BYTES;

  private final DMatrix3 x;
  private final DMatrix3x3 p;

  /** Keeps only the upper triangle of P, so that rounding cannot make it lopsided. */
  private KalmanState(DMatrix3 x, DMatrix3x3 p) {
    this.x = x;
    this.p = symmetric(p.a11, p.a12, p.a13, p.a22, p.a23, p.a33);
  }

  static KalmanState of(Measurement z, double acceleration, double accelerationVariance) {
    Spread r = z.error();
    return new KalmanState(
        new DMatrix3(z.value(), z.rate(), acceleration),
        symmetric(r.range(), r.cross(), 0, r.rate(), 0, accelerationVariance));
  }

  /** x ← F x and P ← F P Fᵀ + Q, for t seconds on. The jerk's density is in m²/s⁵. */
  KalmanState predict(double t, double jerkDensity) {
    DMatrix3x3 f = new DMatrix3x3(1, t, t * t / 2, 0, 1, t, 0, 0, 1);
    DMatrix3 ahead = new DMatrix3();
    CommonOps_DDF3.mult(f, x, ahead);
    DMatrix3x3 next = sandwich(f, p);
    double q = jerkDensity * t;
    double t2 = t * t;
    CommonOps_DDF3.addEquals(
        next, symmetric(q * t2 * t2 / 20, q * t2 * t / 8, q * t2 / 6, q * t2 / 3, q * t / 2, q));
    return new KalmanState(ahead, next);
  }

  /** ln N(z; H x, S), with the density per m and per m/s. */
  double logLikelihood(Measurement z) {
    DMatrix2x2 inverse = innovationInverse(z.error());
    DMatrix2 off = new DMatrix2(z.value() - x.a1, z.rate() - x.a2);
    DMatrix2 weighted = new DMatrix2();
    CommonOps_DDF2.mult(inverse, off, weighted);
    double logDensity = StrictMath.log(Math.sqrt(CommonOps_DDF2.det(inverse)) / (2 * Math.PI));
    return logDensity - CommonOps_DDF2.dot(off, weighted) / 2;
  }

  /** K = P Hᵀ S⁻¹, x ← x + K (z − H x), and Joseph's P ← (I − K H) P (I − K H)ᵀ + K R Kᵀ. */
  KalmanState update(Measurement z) {
    Spread r = z.error();
    DMatrix2x2 inverse = innovationInverse(r);
    // Padded with zeros to 3×3, K and K H are the same matrix.
    DMatrix3x3 k = new DMatrix3x3();
    CommonOps_DDF3.mult(p, symmetric(inverse.a11, inverse.a12, 0, inverse.a22, 0, 0), k);
    DMatrix3x3 rest = symmetric(1, 0, 0, 1, 0, 1);
    CommonOps_DDF3.subtractEquals(rest, k);
    DMatrix3x3 next = sandwich(rest, p);
    CommonOps_DDF3.addEquals(next, sandwich(k, symmetric(r.range(), r.cross(), 0, r.rate(), 0, 0)));
    DMatrix3 moved = new DMatrix3();
    CommonOps_DDF3.mult(k, new DMatrix3(z.value() - x.a1, z.rate() - x.a2, 0), moved);
    CommonOps_DDF3.addEquals(moved, x);
    return new KalmanState(moved, next);
  }

  /** The one Gaussian with the mean and covariance of this and a share of another. */
  KalmanState mix(KalmanState other, double share) {
    DMatrix3 apart = new DMatrix3();
    CommonOps_DDF3.subtract(other.x, x, apart);
    DMatrix3x3 next = new DMatrix3x3();
    CommonOps_DDF3.scale(share, other.p, next);
    CommonOps_DDF3.multAddOuter(1, next, share * (1 - share), apart, apart, next);
    DMatrix3x3 own = new DMatrix3x3();
    CommonOps_DDF3.scale(1 - share, p, own);
    CommonOps_DDF3.addEquals(next, own);
    CommonOps_DDF3.scale(share, apart);
    CommonOps_DDF3.addEquals(apart, x);
    return new KalmanState(apart, next);
  }

  double value() {
    return x.a1;
  }

  public double rangeM() {
    return x.a1;
  }

  public double rangeRateMps() {
    return x.a2;
  }

  public double accelerationMps2() {
    return x.a3;
  }

  public double accelerationStdMps2() {
    return Math.sqrt(p.a33);
  }

  Spread spread() {
    return new Spread(p.a11, p.a12, p.a22);
  }

  void write(ByteBuffer out) {
    out.putDouble(x.a1).putDouble(x.a2).putDouble(x.a3);
    out.putDouble(p.a11).putDouble(p.a12).putDouble(p.a13);
    out.putDouble(p.a22).putDouble(p.a23).putDouble(p.a33);
  }

  static KalmanState read(ByteBuffer in) {
    double[] v = new double[BYTES / Double.BYTES];
    for (int i = 0; i < v.length; i++) {
      v[i] = in.getDouble();
    }
    return new KalmanState(
        new DMatrix3(v[0], v[1], v[2]), symmetric(v[3], v[4], v[5], v[6], v[7], v[8]));
  }

  /** S⁻¹, with S = H P Hᵀ + R. */
  private DMatrix2x2 innovationInverse(Spread r) {
    Spread s = spread().plus(r);
    DMatrix2x2 inverse = new DMatrix2x2();
    CommonOps_DDF2.invert(new DMatrix2x2(s.range(), s.cross(), s.cross(), s.rate()), inverse);
    return inverse;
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
