package dev.tyto.radar.track;

import java.nio.ByteBuffer;

/**
 * Two interacting Kalman filters (IMM). The stiff one carries an aircraft through a crossing, where
 * only acceleration tells two apart; the loose one follows it into a turn.
 *
 * @param turningShare the probability that the loose filter is the right one
 */
record ImmFilter(KalmanState steady, KalmanState turning, double turningShare) {
  static final int BYTES = 2 * KalmanState.BYTES + Double.BYTES;

  /** In m²/s⁵. A straight flight's bistatic acceleration drifts by some 0.1 m/s² in a second. */
  private static final double STEADY_JERK_DENSITY = 0.02;

  /** Rolling into a turn, or passing overhead, changes it by some 3 m/s² in a second. */
  private static final double TURNING_JERK_DENSITY = 9;

  /** The share of time in such changes, and how long one lasts. */
  private static final double USUAL_TURNING_SHARE = 0.1;

  private static final double TURN_SECONDS = 4;

  static ImmFilter of(KalmanState first) {
    return new ImmFilter(first, first, USUAL_TURNING_SHARE);
  }

  ImmFilter predict(double seconds) {
    if (seconds == 0) {
      return this;
    }
    double forgotten = -StrictMath.expm1(-seconds / TURN_SECONDS);
    double starts = (1 - turningShare) * forgotten * USUAL_TURNING_SHARE;
    double ends = turningShare * forgotten * (1 - USUAL_TURNING_SHARE);
    double share = turningShare + starts - ends;
    return new ImmFilter(
        steady.mix(turning, ends / (1 - share)).predict(seconds, STEADY_JERK_DENSITY),
        turning.mix(steady, starts / share).predict(seconds, TURNING_JERK_DENSITY),
        share);
  }

  double logLikelihood(Measurement z) {
    double a = StrictMath.log1p(-turningShare) + steady.logLikelihood(z);
    double b = StrictMath.log(turningShare) + turning.logLikelihood(z);
    return Math.max(a, b) + StrictMath.log1p(StrictMath.exp(-Math.abs(a - b)));
  }

  ImmFilter update(Measurement z) {
    double own = turning.logLikelihood(z) - logLikelihood(z);
    double share = StrictMath.exp(StrictMath.log(turningShare) + own);
    return new ImmFilter(steady.update(z), turning.update(z), Math.min(1, share));
  }

  KalmanState combined() {
    return steady.mix(turning, turningShare);
  }

  void write(ByteBuffer out) {
    steady.write(out);
    turning.write(out);
    out.putDouble(turningShare);
  }

  static ImmFilter read(ByteBuffer in) {
    return new ImmFilter(KalmanState.read(in), KalmanState.read(in), in.getDouble());
  }
}
