package dev.tyto.radar.detect;

/**
 * A place on the map where an echo may be.
 *
 * @param doppler in cells
 * @param delay in cells
 * @param drift how many cells the Doppler moves during the CPI
 * @param snr over the noise round it
 */
public record Peak(double doppler, double delay, double drift, double snr) {
  /** The Cramér-Rao bound on either axis, in cells, for a flat spectrum. */
  public double errorCells() {
    return Math.sqrt(6 / snr) / (2 * Math.PI);
  }

  /** The larger of the distances along the two axes. */
  public double distance(Peak other) {
    return Math.max(Math.abs(other.doppler - doppler), Math.abs(other.delay - delay));
  }
}
