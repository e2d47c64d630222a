package dev.tyto.radar.region;

/** Where a signal repeats itself, by multipath, pilots, prefixes or sync patterns. */
public interface Ambiguity {
  /** Whether |χ(delay, Doppler)|² reaches this share of |χ(0, 0)|². */
  boolean reaches(double delaySeconds, double dopplerHz, double power);
}
