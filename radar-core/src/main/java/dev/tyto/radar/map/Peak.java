package dev.tyto.radar.map;

/**
 * A place on the map where an echo may be.
 *
 * @param x Doppler in cells
 * @param y delay in cells
 * @param drift how many cells the Doppler moves during the CPI
 * @param snr over the noise round it
 */
record Peak(double x, double y, double drift, double snr) {
  /** The Cramér-Rao bound on either axis, in cells, for a flat spectrum. */
  double errorCells() {
    return Math.sqrt(6 / snr) / (2 * Math.PI);
  }

  /** The larger of the distances along the two axes. */
  double distance(Peak other) {
    return Math.max(Math.abs(other.x - x), Math.abs(other.y - y));
  }
}
