package dev.tyto.radar.track;

import dev.tyto.radar.domain.Detection;

/** A 2 × 2 covariance of range and range rate. */
public record Spread(double range, double cross, double rate) {
  static final Spread NONE = new Spread(0, 0, 0);

  static Spread of(Detection echo) {
    double correlation = Math.max(-1, Math.min(1, echo.correlation()));
    return new Spread(
        echo.rangeStdM() * echo.rangeStdM(),
        correlation * echo.rangeStdM() * echo.rangeRateStdMps(),
        echo.rangeRateStdMps() * echo.rangeRateStdMps());
  }

  Spread plus(Spread other) {
    return new Spread(range + other.range, cross + other.cross, rate + other.rate);
  }

  Spread times(double factor) {
    return new Spread(factor * range, factor * cross, factor * rate);
  }
}
