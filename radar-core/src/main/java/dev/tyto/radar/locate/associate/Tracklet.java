package dev.tyto.radar.locate.associate;

import dev.tyto.radar.domain.Elevation;
import dev.tyto.radar.locate.filter.Measurement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last seconds of a bistatic track, as a parabola. The values hold at the mean time of its
 * echoes, where their errors are independent.
 *
 * @param seconds that time, from the time of the search and by the receiver's clock
 * @param bearing in radians; its value is NaN without an array
 * @param elevationCosine null unless the array measured it
 */
public record Tracklet(
    String receiver,
    long track,
    int hits,
    double seconds,
    Value range,
    Value rate,
    Value acceleration,
    Value bearing,
    @Nullable Value elevationCosine) {

  /** The fewest echoes that give an acceleration and a check on it. */
  public static final int MIN_HITS = 3;

  /** How fast the bistatic acceleration of a steady flight changes, in m/s³. */
  private static final double JERK = 0.03;

  /** A measured quantity. */
  public record Value(double mean, double variance) {}

  /** An echo and its time, in seconds from the time of the search. */
  public record Hit(double seconds, Measurement echo) {}

  /** Fits at least {@link #MIN_HITS} echoes of different times. */
  public static Tracklet of(String receiver, long track, List<Hit> hits) {
    int count = hits.size();
    double centre = 0;
    double rate = 0;
    double rateVariance = 0;
    for (Hit hit : hits) {
      centre += hit.seconds() / count;
      rate += hit.echo().rateMps() / count;
      rateVariance += hit.echo().rateVariance() / count;
    }
    double spread = 0;
    double moment = 0;
    for (Hit hit : hits) {
      spread += Math.pow(hit.seconds() - centre, 2);
      moment += (hit.seconds() - centre) * (hit.echo().rateMps() - rate);
    }
    double acceleration = moment / spread;
    double range = 0;
    double rangeVariance = 0;
    double misfit = 0;
    for (Hit hit : hits) {
      double t = hit.seconds() - centre;
      range += (hit.echo().rangeM() - rate * t - acceleration * t * t / 2) / count;
      rangeVariance += hit.echo().rangeVariance() / count;
      misfit += Math.pow(hit.echo().rateMps() - rate - acceleration * t, 2) / (count - 2);
    }
    // A misfit beyond the scatter is a manoeuvre, which does not average out.
    double manoeuvre = Math.max(0, misfit - rateVariance);
    return new Tracklet(
        receiver,
        track,
        count,
        centre,
        new Value(range, rangeVariance / count + Measurement.GLINT_M * Measurement.GLINT_M),
        new Value(rate, rateVariance / count + manoeuvre + Math.pow(JERK * spread / count / 2, 2)),
        new Value(acceleration, (rateVariance + manoeuvre) / spread + JERK * JERK * spread / count),
        meanBearing(hits),
        meanElevationCosine(hits));
  }

  public boolean hasBearing() {
    return !Double.isNaN(bearing.mean());
  }

  /** The range at another time. */
  double rangeM(double atSeconds) {
    double t = atSeconds - seconds;
    return range.mean() + rate.mean() * t + acceleration.mean() * t * t / 2;
  }

  double rateMps(double atSeconds) {
    return rate.mean() + acceleration.mean() * (atSeconds - seconds);
  }

  /** An array's errors shorten the phases as much as they turn them, so the bias is a bearing's. */
  private static @Nullable Value meanElevationCosine(List<Hit> hits) {
    double bias = Measurement.BEARING_BIAS * Measurement.BEARING_BIAS;
    double sum = 0;
    double weight = 0;
    for (Hit hit : hits) {
      Elevation elevation = hit.echo().elevation();
      if (elevation != null) {
        double variance = Math.max(bias, elevation.cosineStd() * elevation.cosineStd());
        sum += elevation.cosine() / variance;
        weight += 1 / variance;
      }
    }
    return weight == 0 ? null : new Value(sum / weight, 1 / weight + bias);
  }

  private static Value meanBearing(List<Hit> hits) {
    double east = 0;
    double north = 0;
    double weight = 0;
    for (Hit hit : hits) {
      Measurement echo = hit.echo();
      if (echo.hasBearing()) {
        east += Math.sin(echo.bearing()) / echo.bearingVariance();
        north += Math.cos(echo.bearing()) / echo.bearingVariance();
        weight += 1 / echo.bearingVariance();
      }
    }
    return weight == 0
        ? new Value(Double.NaN, Double.NaN)
        : new Value(
            Math.atan2(east, north),
            1 / weight + Measurement.BEARING_BIAS * Measurement.BEARING_BIAS);
  }
}
