package dev.tyto.radar.track;

import dev.tyto.radar.domain.Detection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * Ten aircraft for two minutes, as a radar reports them: a tenth of the echoes missed, and one
 * false detection a CPI. Eight fly round a receiver 20 km from its transmitter, half of them
 * turning. The other two meet in both range and rate after a minute.
 */
final class Traffic {
  static final int SECONDS = 120;
  private static final double BASELINE_M = 20e3;

  private final Random random;
  private final double noise;
  private final List<DoubleUnaryOperator> ranges = new ArrayList<>();

  /** The noise is in multiples of what DVB-T gives at 20 dB: 4 m and 0.15 m/s. */
  Traffic(long seed, double noise) {
    this.random = new Random(seed);
    this.noise = noise;
    for (int i = 0; i < 8; i++) {
      ranges.add(flight(i % 2 == 0 ? 1e-6 : Math.toRadians(random.nextDouble(1, 3))));
    }
    ranges.add(t -> 30e3 - 80 * (t - 60) + 0.75 * (t - 60) * (t - 60));
    ranges.add(t -> 30e3 - 80 * (t - 60) - 0.75 * (t - 60) * (t - 60));
  }

  private DoubleUnaryOperator flight(double turnRadPerS) {
    double east = random.nextDouble(-30e3, 30e3);
    double north = random.nextDouble(-30e3, 30e3);
    double up = random.nextDouble(2e3, 11e3);
    double heading = random.nextDouble(2 * Math.PI);
    double radius = random.nextDouble(100, 250) / turnRadPerS;
    return t -> {
      double x = east + radius * (Math.sin(heading + turnRadPerS * t) - Math.sin(heading));
      double y = north - radius * (Math.cos(heading + turnRadPerS * t) - Math.cos(heading));
      double across = Math.hypot(y, up);
      return Math.hypot(x, across) + Math.hypot(x - BASELINE_M, across) - BASELINE_M;
    };
  }

  int size() {
    return ranges.size();
  }

  double rangeM(int aircraft, double t) {
    return ranges.get(aircraft).applyAsDouble(t);
  }

  double rateMps(int aircraft, double t) {
    return (rangeM(aircraft, t + 0.01) - rangeM(aircraft, t - 0.01)) / 0.02;
  }

  List<Detection> detections(double t) {
    List<Detection> found = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      if (random.nextDouble() >= 0.1) {
        found.add(measure(rangeM(i, t), rateMps(i, t)));
      }
    }
    found.add(measure(random.nextDouble(80e3), random.nextDouble(-400, 400)));
    Collections.shuffle(found, random);
    return found;
  }

  private Detection measure(double rangeM, double rateMps) {
    double fade = noise * random.nextDouble(0.5, 2);
    double correlation = random.nextDouble(-0.5, 0.5);
    double first = random.nextGaussian();
    double second =
        correlation * first + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
    double rate = rateMps + 0.15 * fade * second;
    return new Detection(
        rangeM + 4 * fade * first,
        rate,
        -2 * rate,
        20,
        4 * fade,
        0.15 * fade,
        correlation,
        null,
        null,
        null);
  }
}
