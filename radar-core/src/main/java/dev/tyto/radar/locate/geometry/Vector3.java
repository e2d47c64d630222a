package dev.tyto.radar.locate.geometry;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A position, velocity or direction in Earth-centred, Earth-fixed (ECEF) axes. */
public record Vector3(double x, double y, double z) {
  public static final Vector3 ZERO = new Vector3(0, 0, 0);

  public Vector3 plus(Vector3 other) {
    return new Vector3(x + other.x, y + other.y, z + other.z);
  }

  /** This, and a multiple of another. */
  public Vector3 plus(double factor, Vector3 other) {
    return new Vector3(x + factor * other.x, y + factor * other.y, z + factor * other.z);
  }

  public Vector3 minus(Vector3 other) {
    return new Vector3(x - other.x, y - other.y, z - other.z);
  }

  public Vector3 times(double factor) {
    return new Vector3(factor * x, factor * y, factor * z);
  }

  public double dot(Vector3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vector3 cross(Vector3 other) {
    return new Vector3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  /** The part at right angles to a unit vector. */
  public Vector3 across(Vector3 unit) {
    return plus(-dot(unit), unit);
  }

  public double norm() {
    return Math.sqrt(dot(this));
  }

  public double distance(Vector3 other) {
    return minus(other).norm();
  }

  public double[] toArray() {
    return new double[] {x, y, z};
  }

  public void write(DataOutput out) throws IOException {
    out.writeDouble(x);
    out.writeDouble(y);
    out.writeDouble(z);
  }

  public static Vector3 read(DataInput in) throws IOException {
    return new Vector3(in.readDouble(), in.readDouble(), in.readDouble());
  }
}
