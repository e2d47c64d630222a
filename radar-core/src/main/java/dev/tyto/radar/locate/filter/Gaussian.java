package dev.tyto.radar.locate.filter;

import dev.tyto.radar.locate.geometry.Vector3;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/** A Kalman state: position, velocity and acceleration in ECEF, with their covariance P. */
public final class Gaussian {
  public static final int POSITION = 0;
  public static final int VELOCITY = 3;
  public static final int ACCELERATION = 6;
  static final int SIZE = 9;

  private final DMatrixRMaj x;
  private final DMatrixRMaj p;

  private Gaussian(DMatrixRMaj x, DMatrixRMaj p) {
    this.x = x;
    this.p = p;
  }

  /** A state without any uncertainty yet, and without acceleration. */
  public static Gaussian at(Vector3 position, Vector3 velocity) {
    return new Gaussian(row(position, velocity, Vector3.ZERO), new DMatrixRMaj(SIZE, SIZE));
  }

  /** A row of a Jacobian H, from its three parts. */
  public static DMatrixRMaj row(Vector3 p, Vector3 v, Vector3 a) {
    return DMatrixRMaj.wrap(
        SIZE, 1, new double[] {p.x(), p.y(), p.z(), v.x(), v.y(), v.z(), a.x(), a.y(), a.z()});
  }

  /** The row that picks one direction of {@link #POSITION}, velocity or acceleration. */
  public static DMatrixRMaj row(int part, Vector3 direction) {
    DMatrixRMaj h = new DMatrixRMaj(SIZE, 1);
    System.arraycopy(direction.toArray(), 0, h.data, part, 3);
    return h;
  }

  public Gaussian copy() {
    return new Gaussian(x.copy(), p.copy());
  }

  public Vector3 position() {
    return part(POSITION);
  }

  public Vector3 velocity() {
    return part(VELOCITY);
  }

  public Vector3 acceleration() {
    return part(ACCELERATION);
  }

  /** h·x. */
  public double mean(DMatrixRMaj h) {
    return VectorVectorMult_DDRM.innerProd(h, x);
  }

  /** hᵀ P h. */
  public double variance(DMatrixRMaj h) {
    return covariance(h, h);
  }

  /** hᵀ P g. */
  public double covariance(DMatrixRMaj h, DMatrixRMaj g) {
    return VectorVectorMult_DDRM.innerProdA(h, p, g);
  }

  /** The covariance of a part along two directions. */
  public double covariance(int part, Vector3 one, Vector3 other) {
    return covariance(row(part, one), row(part, other));
  }

  /** The trace of a part's covariance. */
  public double totalVariance(int part) {
    return p.get(part, part) + p.get(part + 1, part + 1) + p.get(part + 2, part + 2);
  }

  /** Adds a covariance between two parts that is one value on the level and another upwards. */
  public void addCovariance(int one, int other, Vector3 up, double level, double upward) {
    addBlock(p, one, other, up, level, upward);
    if (one != other) {
      addBlock(p, other, one, up, level, upward);
    }
  }

  /** With s = hᵀ P h + r: x ← x + P h · innovation / s, and P ← P − P h hᵀ P / s. */
  public void update(DMatrixRMaj h, double innovation, double variance) {
    DMatrixRMaj gain = CommonOps_DDRM.mult(p, h, null);
    double s = VectorVectorMult_DDRM.innerProd(h, gain) + variance;
    CommonOps_DDRM.addEquals(x, innovation / s, gain);
    // Scaled first, so that rounding cannot make P lopsided.
    CommonOps_DDRM.scale(1 / Math.sqrt(s), gain);
    VectorVectorMult_DDRM.rank1Update(-1, p, gain, gain);
  }

  /** Moves the mean, in the likeliest way, until h·x has changed by this much. */
  void shift(DMatrixRMaj h, double change) {
    CommonOps_DDRM.addEquals(x, change / variance(h), CommonOps_DDRM.mult(p, h, null));
  }

  /** x ← F x + u and P ← F P Fᵀ. */
  void transform(DMatrixRMaj f, DMatrixRMaj u) {
    CommonOps_DDRM.add(CommonOps_DDRM.mult(f, x, null), u, x);
    CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(f, p, null), f, p);
    CommonOps_DDRM.symmLowerToFull(p);
  }

  /** The one Gaussian with the mean and covariance of this and a share of another. */
  Gaussian mix(Gaussian other, double share) {
    DMatrixRMaj apart = CommonOps_DDRM.subtract(other.x, x, null);
    DMatrixRMaj spread = CommonOps_DDRM.add(1 - share, p, share, other.p, null);
    VectorVectorMult_DDRM.rank1Update(share * (1 - share), spread, apart, apart);
    return new Gaussian(CommonOps_DDRM.add(x, share, apart, null), spread);
  }

  static void addBlock(
      DMatrixRMaj matrix, int row, int column, Vector3 up, double level, double upward) {
    double[] u = up.toArray();
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        matrix.add(row + i, column + j, (i == j ? level : 0) + (upward - level) * (u[i] * u[j]));
      }
    }
  }

  void write(DataOutput out) throws IOException {
    Matrices.write(x, out);
    Matrices.write(p, out);
  }

  static Gaussian read(DataInput in) throws IOException {
    return new Gaussian(Matrices.read(in), Matrices.read(in));
  }

  private Vector3 part(int first) {
    return new Vector3(x.data[first], x.data[first + 1], x.data[first + 2]);
  }
}
