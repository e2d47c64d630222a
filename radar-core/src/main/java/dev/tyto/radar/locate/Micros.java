package dev.tyto.radar.locate;

/** Times are microseconds since 1970. */
public final class Micros {
  public static final long SECOND = 1_000_000;

  /** Before every time that there is. */
  public static final long NEVER = Long.MIN_VALUE;

  private Micros() {}

  public static double seconds(long from, long to) {
    return ((double) to - from) / SECOND;
  }
}
