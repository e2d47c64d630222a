package dev.tyto.radar.locate.filter;

import dev.tyto.radar.domain.Elevation;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One detection, with the scatter that real aircraft have however strong their echo is.
 *
 * @param bearingDeg from true north; NaN without an array
 * @param elevation null unless the array measured it
 * @param track the id of the bistatic track that took it, or {@link #NO_TRACK}
 */
public record Measurement(
    double rangeM,
    double rateMps,
    double bearingDeg,
    double rangeStdM,
    double rateStdMps,
    double bearingStdDeg,
    @Nullable Elevation elevation,
    long track) {
  public static final long NO_TRACK = 0;

  /** What deployed radars see from one CPI to the next. */
  public static final double RANGE_SCATTER_M = 15;

  public static final double RATE_SCATTER_MPS = 0.4;

  /** The echo's centre also wanders over the airframe, so slowly that CPIs share the error. */
  public static final double GLINT_M = 12;

  static final double GLINT_SECONDS = 8;

  /** What the survey of an array's heading and the aircraft's elevation leave in a bearing. */
  public static final double BEARING_BIAS = Math.toRadians(1);

  public boolean isUsable() {
    return Double.isFinite(rangeM + rateMps + rangeStdM + rateStdMps);
  }

  public boolean hasBearing() {
    return Double.isFinite(bearingDeg + bearingStdDeg);
  }

  public double bearing() {
    return Math.toRadians(bearingDeg);
  }

  public double rangeVariance() {
    return Math.pow(Math.max(rangeStdM, RANGE_SCATTER_M), 2);
  }

  public double rateVariance() {
    return Math.pow(Math.max(rateStdMps, RATE_SCATTER_MPS), 2);
  }

  public double bearingVariance() {
    return Math.pow(Math.max(Math.toRadians(bearingStdDeg), BEARING_BIAS), 2);
  }

  /** The white noise that averages down as slowly as glint does, for samples this far apart. */
  public static double glintAsWhiteVariance(double seconds) {
    return GLINT_M * GLINT_M / Math.tanh(seconds / (2 * GLINT_SECONDS));
  }

  public void write(DataOutput out) throws IOException {
    for (double value :
        new double[] {rangeM, rateMps, bearingDeg, rangeStdM, rateStdMps, bearingStdDeg}) {
      out.writeDouble(value);
    }
    out.writeBoolean(elevation != null);
    if (elevation != null) {
      out.writeDouble(elevation.cosine());
      out.writeDouble(elevation.cosineStd());
    }
    out.writeLong(track);
  }

  public static Measurement read(DataInput in) throws IOException {
    return new Measurement(
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readBoolean() ? new Elevation(in.readDouble(), in.readDouble()) : null,
        in.readLong());
  }
}
