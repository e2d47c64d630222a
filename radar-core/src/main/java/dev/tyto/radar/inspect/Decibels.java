package dev.tyto.radar.inspect;

/** Powers as levels. */
final class Decibels {
  /** Silence gets −300 dB, so that levels can still be subtracted. */
  private static final double LEAST_POWER = 1e-30;

  private Decibels() {}

  static double of(double power) {
    return 10 * Math.log10(Math.max(power, LEAST_POWER));
  }

  static double toPower(double db) {
    return Math.pow(10, db / 10);
  }
}
