package dev.tyto.job.window;

import dev.tyto.radar.settings.RadarSettings;

/** Which settings hold for which of a receiver's CPIs. */
@FunctionalInterface
public interface Schedule {

  /** For a CPI that begins at this sample. */
  RadarSettings at(String stream, double rateHz, long firstSample);
}
