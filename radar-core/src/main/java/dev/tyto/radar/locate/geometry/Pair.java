package dev.tyto.radar.locate.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A receiver with one mast. An aircraft at p has the range |p − rx| + |p − tx| − |tx − rx| + d.
 *
 * @param mast counts the receiver's masts from 0
 * @param directPathM d, the range at which the receiver hears this mast's direct path
 */
public record Pair(String receiver, int mast, LocalFrame rx, Vector3 tx, double directPathM) {
  public static final Comparator<Pair> BY_NAME =
      Comparator.comparing(Pair::receiver).thenComparingInt(Pair::mast);

  public double rangeM(Vector3 position) {
    return position.distance(rx.origin()) + position.distance(tx) - baselineM() + directPathM;
  }

  /** The range's gradient. Its product with a velocity is the range rate. */
  public Vector3 gradient(Vector3 position) {
    Vector3 fromRx = position.minus(rx.origin());
    Vector3 fromTx = position.minus(tx);
    return fromRx.times(1 / fromRx.norm()).plus(1 / fromTx.norm(), fromTx);
  }

  public double baselineM() {
    return tx.distance(rx.origin());
  }

  /** The area inside the ellipse of a range, on the ground. */
  public double areaM2(double rangeM) {
    double path = rangeM + baselineM();
    return Math.PI / 4 * path * Math.sqrt(path * path - baselineM() * baselineM());
  }

  /** Points round the ellipse of a range at a height; none if the range does not reach so high. */
  public List<Vector3> ellipse(double rangeM, double altitudeM, int count) {
    List<Vector3> points = new ArrayList<>();
    Vector3 level = tx.minus(rx.origin()).across(rx.up());
    Vector3 along = level.norm() > 0 ? level.times(1 / level.norm()) : rx.east();
    Vector3 across = rx.up().cross(along);
    double eccentricity = level.norm() / pathM(rangeM);
    double squash = 1 - eccentricity * eccentricity;
    double up = altitudeM - rx.place().altitudeM();
    double latus = latusM(rangeM, up);
    double minor = Math.sqrt(latus * latus / squash - up * up);
    for (int i = 0; i < count && rangeM > directPathM && minor > 0; i++) {
      double angle = 2 * Math.PI * i / count;
      double x = latus * eccentricity / squash + minor / Math.sqrt(squash) * Math.cos(angle);
      points.add(
          rx.origin().plus(x, along).plus(minor * Math.sin(angle), across).plus(up, rx.up()));
    }
    return points;
  }

  /** The farthest point of that ellipse on a bearing, in radians, if there is one. */
  public @Nullable Vector3 point(double rangeM, double altitudeM, double bearing) {
    Vector3 toward = rx.vector(Math.sin(bearing), Math.cos(bearing), 0);
    double lean = toward.dot(tx.minus(rx.origin())) / pathM(rangeM);
    double squash = 1 - lean * lean;
    double up = altitudeM - rx.place().altitudeM();
    double latus = latusM(rangeM, up);
    double distance = (latus * lean + Math.sqrt(latus * latus - up * up * squash)) / squash;
    return rangeM > directPathM && distance > 0
        ? rx.origin().plus(distance, toward).plus(up, rx.up())
        : null;
  }

  private double pathM(double rangeM) {
    return rangeM - directPathM + baselineM();
  }

  /** With the receiver as origin, the ellipsoid is |p| = (L² − b²) / 2L + p·b / L. */
  private double latusM(double rangeM, double upM) {
    Vector3 baseline = tx.minus(rx.origin());
    double path = pathM(rangeM);
    return (path * path - baseline.dot(baseline)) / (2 * path) + upM * baseline.dot(rx.up()) / path;
  }
}
