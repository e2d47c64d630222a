package dev.tyto.radar.domain;

/** Clockwise from true north, from 0 up to 360, with its standard deviation. */
public record Bearing(double degrees, double stdDeg) {
  public Bearing {
    degrees -= 360 * Math.floor(degrees / 360);
  }

  /** The shorter turn from another bearing to this one. */
  public double turnFrom(double otherDeg) {
    return Math.IEEEremainder(degrees - otherDeg, 360);
  }
}
