package dev.tyto.radar.track;

import dev.tyto.radar.estimate.Detection;
import java.nio.ByteBuffer;

/**
 * Two interacting Kalman filters (IMM). The stiff one carries an aircraft through a crossing, where
 * only acceleration tells two apart; the loose one follows it into a turn.
 *
 * @param turningShare the probability that the loose filter is the right one
 */
public record Flight(Motion steady, Motion turning, double turningShare) {
  static final int BYTES = 2 * Motion.BYTES + Double.BYTES;

  /** In m²/s⁵. A straight flight's bistatic acceleration drifts by some 0.1 m/s² in a second. */
  private static final double STEADY_JERK_DENSITY = 0.02;

  /** Rolling into a turn, or passing overhead, changes it by some 3 m/s² in a second. */
  private static final double TURNING_JERK_DENSITY = 9;

  /** The share of time in such changes, and how long one lasts. */
  private static final double USUAL_TURNING_SHARE = 0.1;

  private static final double TURN_SECONDS = 4;

  static Flight of(Detection echo) {
    Motion first = Motion.of(echo);
    return new Flight(first, first, USUAL_TURNING_SHARE);
  }

  Flight predict(double seconds) {
    if (seconds == 0) {
      return this;
    }
    double forgotten = -Math.expm1(-seconds / TURN_SECONDS);
    double starts = (1 - turningShare) * forgotten * USUAL_TURNING_SHARE;
    double ends = turningShare * forgotten * (1 - USUAL_TURNING_SHARE);
    double share = turningShare + starts - ends;
    return new Flight(
        steady.mix(turning, ends / (1 - share)).predict(seconds, STEADY_JERK_DENSITY),
        turning.mix(steady, starts / share).predict(seconds, TURNING_JERK_DENSITY),
        share);
  }

  double logLikelihood(Detection echo) {
    return Math.log(steadyWeight(echo) + turningWeight(echo));
  }

  /** For a detection inside the gate, where the weights cannot both be 0. */
  Flight update(Detection echo) {
    double weight = turningWeight(echo);
    return new Flight(
        steady.update(echo), turning.update(echo), weight / (weight + steadyWeight(echo)));
  }

  Motion combined() {
    return steady.mix(turning, turningShare);
  }

  void write(ByteBuffer out) {
    steady.write(out);
    turning.write(out);
    out.putDouble(turningShare);
  }

  static Flight read(ByteBuffer in) {
    return new Flight(Motion.read(in), Motion.read(in), in.getDouble());
  }

  private double steadyWeight(Detection echo) {
    return (1 - turningShare) * steady.likelihood(echo);
  }

  private double turningWeight(Detection echo) {
    return turningShare * turning.likelihood(echo);
  }
}
