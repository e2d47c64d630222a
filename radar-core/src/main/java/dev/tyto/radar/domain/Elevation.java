package dev.tyto.radar.domain;

/**
 * Over the horizon. A flat array measures its cosine, whose error is the same at every elevation.
 */
public record Elevation(double cosine, double cosineStd) {

  /** From an angle, and how far up one deviation of its cosine reaches. */
  public static Elevation ofDegrees(double degrees, double stdDeg) {
    double cosine = StrictMath.cos(Math.toRadians(degrees));
    return new Elevation(cosine, cosine - StrictMath.cos(Math.toRadians(degrees + stdDeg)));
  }

  public double degrees() {
    return angleDeg(cosine);
  }

  public double stdDeg() {
    return angleDeg(cosine - cosineStd) - degrees();
  }

  private static double angleDeg(double cosine) {
    return Math.toDegrees(StrictMath.acos(Math.max(0, Math.min(1, cosine))));
  }
}
