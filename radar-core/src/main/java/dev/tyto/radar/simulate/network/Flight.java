package dev.tyto.radar.simulate.network;

import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.locate.geometry.Vector3;
import java.util.SplittableRandom;

/**
 * A flight at a steady speed and rate of turn, in metres east and north of a network's origin.
 *
 * @param headingDeg at time 0
 * @param turnDegPerSecond clockwise
 * @param swingM it climbs and descends by this much round its mean height
 * @param seconds how long it flies before another takes off on the same course
 */
public record Flight(
    double eastM,
    double northM,
    double altitudeM,
    double speedMps,
    double headingDeg,
    double turnDegPerSecond,
    double swingM,
    double seconds) {
  /** A climb and a descent take ten minutes together. */
  private static final double SWING_RADIANS_PER_SECOND = 2 * Math.PI / 600;

  /** One that circles for ever, somewhere within this distance of the origin. */
  public static Flight random(double withinM, SplittableRandom random) {
    double speedMps = random.nextDouble(70, 230);
    double radiusM = random.nextDouble(6e3, 16e3);
    double centreM = (withinM - radiusM) * Math.sqrt(random.nextDouble());
    double towardCentre = random.nextDouble(2 * Math.PI);
    double onCircle = random.nextDouble(2 * Math.PI);
    int sense = random.nextBoolean() ? 1 : -1;
    return new Flight(
        centreM * Math.sin(towardCentre) + radiusM * Math.sin(onCircle),
        centreM * Math.cos(towardCentre) + radiusM * Math.cos(onCircle),
        random.nextDouble(2500, 10_500),
        speedMps,
        Math.toDegrees(onCircle) + 90 * sense,
        sense * Math.toDegrees(speedMps / radiusM),
        random.nextBoolean() ? random.nextDouble(-800, 800) : 0,
        Double.POSITIVE_INFINITY);
  }

  public Vector3 position(LocalFrame origin, double atSeconds) {
    return after(origin, atSeconds % seconds);
  }

  public Vector3 velocity(LocalFrame origin, double atSeconds) {
    double t = atSeconds % seconds;
    return after(origin, t + 0.01).minus(after(origin, t - 0.01)).times(50);
  }

  private Vector3 after(LocalFrame origin, double t) {
    double half = Math.toRadians(turnDegPerSecond) * t / 2;
    double chord = speedMps * t * (half == 0 ? 1 : Math.sin(half) / half);
    double east = eastM + chord * Math.sin(Math.toRadians(headingDeg) + half);
    double north = northM + chord * Math.cos(Math.toRadians(headingDeg) + half);
    double height = altitudeM + swingM * Math.sin(SWING_RADIANS_PER_SECOND * t);
    double curve = (east * east + north * north) / (2 * Place.EARTH_RADIUS_M);
    return origin.point(east, north, height - origin.place().altitudeM() - curve);
  }
}
