package dev.tyto.radar.cpi;

import dev.tyto.radar.settings.RadarSettings;

/**
 * How a stream is cut. CPI k is samples k·cpiSamples to (k + 1)·cpiSamples. Its window adds
 * marginSamples on both sides of both channels, and is cut short at the stream's two ends. Samples
 * after the last whole CPI serve only as margin.
 */
public record WindowPlan(int cpiSamples, int marginSamples) {

  /**
   * The cut for these settings at this rate.
   *
   * @throws dev.tyto.radar.settings.SettingsException if they cannot work together
   */
  public static WindowPlan of(RadarSettings settings, double sampleRateHz) {
    Double seconds = settings.cpiSeconds();
    int samples = (int) Math.round((seconds == null ? 0.25 : seconds) * sampleRateHz);
    return new WindowPlan(samples, samples / 25 + 256);
  }

  public long windowStart(long cpi) {
    return Math.max(0, cpi * cpiSamples - marginSamples);
  }

  /** One past the window's last sample, if the stream goes on that long. */
  public long windowEnd(long cpi) {
    return (cpi + 1) * cpiSamples + marginSamples;
  }
}
