package dev.tyto.radar.domain;

import org.jspecify.annotations.Nullable;

/**
 * Clockwise from true north, from 0 up to 360, with its standard deviation.
 *
 * @param elevation null unless the array measured it
 */
public record Bearing(double degrees, double stdDeg, @Nullable Elevation elevation) {
  public Bearing {
    degrees -= 360 * Math.floor(degrees / 360);
  }

  public Bearing(double degrees, double stdDeg) {
    this(degrees, stdDeg, null);
  }

  /** The shorter turn from another bearing to this one. */
  public double turnFrom(double otherDeg) {
    return Math.IEEEremainder(degrees - otherDeg, 360);
  }
}
