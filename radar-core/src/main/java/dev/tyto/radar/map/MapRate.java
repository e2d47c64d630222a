package dev.tyto.radar.map;

/**
 * Which CPIs get a picture of their map, from the fewest to the most. No detection depends on it.
 */
public enum MapRate {
  NONE,

  /** Enough for the eye: every CPI, or about ten a second of shorter ones. */
  LIVE,

  ALL;

  private static final double LIVE_SECONDS = 0.1;

  /** Whether the CPI of this number and length gets one. */
  public boolean includes(long cpi, double cpiSeconds) {
    return switch (this) {
      case NONE -> false;
      case LIVE -> cpi % Math.max(1, Math.round(LIVE_SECONDS / cpiSeconds)) == 0;
      case ALL -> true;
    };
  }
}
