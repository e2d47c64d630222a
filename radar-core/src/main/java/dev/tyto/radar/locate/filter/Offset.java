package dev.tyto.radar.locate.filter;

/**
 * A receiver's systematic errors.
 *
 * @param rangeM what it adds to every range
 * @param clockSeconds how far its clock is ahead
 * @param likely how well both are known if the receiver was set up with care
 * @param possible how well they are known if it was not; gates allow for this
 */
public record Offset(double rangeM, double clockSeconds, Doubt likely, Doubt possible) {

  /** The standard deviations of the two offsets. */
  public record Doubt(double rangeM, double clockSeconds) {
    public double rangeVariance(double rateMps) {
      return rangeM * rangeM + Math.pow(clockSeconds * rateMps, 2);
    }

    public double rateVariance(double accelerationMps2) {
      return Math.pow(clockSeconds * accelerationMps2, 2);
    }
  }

  /** Cables and a survey by GPS, with a clock on NTP; or sites read off a map, and a free clock. */
  public static final Offset UNKNOWN = new Offset(0, 0, new Doubt(10, 0.01), new Doubt(50, 0.3));
}
