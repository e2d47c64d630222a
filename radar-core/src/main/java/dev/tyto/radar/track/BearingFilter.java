package dev.tyto.radar.track;

import dev.tyto.radar.domain.Bearing;
import java.nio.ByteBuffer;

/**
 * Smooths a track's bearing. A detection's stated error may include the calibration's, which no
 * averaging removes. That part is what the bearings do not show as scatter.
 *
 * @param stated the mean of the detections' variances
 * @param shown the mean square of their distances from the prediction
 */
record BearingFilter(KalmanState state, double stated, double shown) {
  static final int BYTES = KalmanState.BYTES + 2 * Double.BYTES;

  /** In deg²/s⁵. A jet that passes 5 km away bends its bearing by this much. */
  private static final double JERK_DENSITY = 1e-3;

  /** That jet's greatest rate, and its acceleration, squared. */
  private static final double FIRST_RATE_VARIANCE = 2 * 2;

  private static final double FIRST_ACCELERATION_VARIANCE = 0.1 * 0.1;

  /** A detection does not measure the rate. */
  private static final double UNKNOWN = 1e8;

  /** One bearing in a hundred lies anywhere, as on a grating lobe. */
  private static final double OUTLIER_SHARE = 0.01;

  /** After two outliers in a row, a third at the same place is within the gate. */
  private static final double OUTLIER_PULL = 0.04;

  private static final double SMOOTHING = 1.0 / 8;

  static BearingFilter of(Bearing bearing) {
    double variance = bearing.stdDeg() * bearing.stdDeg();
    Measurement first =
        new Measurement(bearing.degrees(), 0, new Spread(variance, 0, FIRST_RATE_VARIANCE));
    return new BearingFilter(KalmanState.of(first, 0, FIRST_ACCELERATION_VARIANCE), variance, 0);
  }

  Bearing bearing() {
    return new Bearing(
        state.value(), Math.sqrt(state.spread().range() + Math.max(0, stated - shown)));
  }

  BearingFilter predict(double seconds) {
    return new BearingFilter(state.predict(seconds, JERK_DENSITY), stated, shown);
  }

  /** The log of this bearing's density if it is the track's, over that of any bearing. */
  double logOdds(Bearing seen) {
    double variance = state.spread().range() + seen.stdDeg() * seen.stdDeg();
    double off = seen.turnFrom(state.value());
    double density =
        StrictMath.exp(-off * off / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
    return StrictMath.log(OUTLIER_SHARE + 360 * density);
  }

  /** An outlier moves the filter little, but widens it, so that a row of them takes it over. */
  BearingFilter update(Bearing seen) {
    double variance = seen.stdDeg() * seen.stdDeg();
    double off = seen.turnFrom(state.value());
    Measurement measured =
        new Measurement(state.value() + off, 0, new Spread(variance, 0, UNKNOWN));
    if (logOdds(seen) < StrictMath.log(2 * OUTLIER_SHARE)) {
      return new BearingFilter(
          state.mix(
              KalmanState.of(
                  new Measurement(measured.value(), 0, state.spread()),
                  0,
                  FIRST_ACCELERATION_VARIANCE),
              OUTLIER_PULL),
          stated,
          shown);
    }
    return new BearingFilter(
        state.update(measured),
        stated + SMOOTHING * (variance - stated),
        shown + SMOOTHING * (off * off - shown));
  }

  void write(ByteBuffer out) {
    state.write(out);
    out.putDouble(stated).putDouble(shown);
  }

  static BearingFilter read(ByteBuffer in) {
    return new BearingFilter(KalmanState.read(in), in.getDouble(), in.getDouble());
  }
}
