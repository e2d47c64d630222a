package dev.tyto.radar.cpi;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;

import dev.tyto.radar.estimate.EchoEstimator;
import dev.tyto.radar.settings.Estimator;
import dev.tyto.radar.settings.OfdmLayout;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.waveform.DabFrame;
import dev.tyto.radar.waveform.DabSearch;
import dev.tyto.radar.waveform.DvbtSearch;
import java.util.Locale;

/**
 * How a stream is cut. CPI k is samples k·cpiSamples to (k + 1)·cpiSamples. Its window adds
 * marginSamples on both sides of both channels, and is cut short at the stream's two ends. Samples
 * after the last whole CPI serve only as margin.
 */
public record WindowPlan(int cpiSamples, int marginSamples) {
  /** 3.6 s of a DVB-T channel. A scan needs up to 40 bytes for each. */
  public static final int MAX_CPI_SAMPLES = 1 << 25;

  /** Fewer cannot be cut into a region's tiles. */
  static final int MIN_BLOCKS = 8;

  /** For a signal that has no prefix to set it. */
  public static final double DEFAULT_RANGE_M = 100e3;

  private static final double DEFAULT_SECONDS = 0.25;

  /** At a wavelength of 3 m, this gives cells of 3 m/s, and an airliner stays in its cell. */
  private static final double FM_SECONDS = 1;

  private static final double DEFAULT_SKEW_SHARE = 0.03;
  private static final int MAX_SKEW_SAMPLES = 1 << 21;
  private static final int MIN_SAMPLES = 4096;
  private static final int MIN_CARRIERS = 12;

  /** DVB-T 8k with guard 1/4 in a 6 MHz channel. */
  private static final double LONGEST_BLOCK_SECONDS = 1.5e-3;

  /**
   * The cut for these settings at this rate.
   *
   * @throws SettingsException if they cannot work together
   */
  public static WindowPlan of(RadarSettings settings, double sampleRateHz) {
    checkBand(settings, sampleRateHz);
    double wanted = samples(settings, sampleRateHz);
    OfdmLayout ofdm = settings.ofdm();
    double block =
        ofdm == null ? LONGEST_BLOCK_SECONDS * sampleRateHz : ofdm.fftSize() + ofdm.prefix();
    double least =
        Math.max(
            ofdm == null ? MIN_SAMPLES : 0,
            settings.waveform() == Waveform.ANY || settings.waveform() == Waveform.FM
                ? 0
                : MIN_BLOCKS * block);
    require(
        wanted >= least,
        "A CPI of %.3g s is too short for this waveform; give --cpi %.3g or more.",
        wanted / sampleRateHz,
        1.005 * least / sampleRateHz);
    require(
        wanted <= MAX_CPI_SAMPLES,
        "A CPI of %.0f samples is over the limit of %d; give --cpi %.3g or less.",
        wanted,
        MAX_CPI_SAMPLES,
        0.995 * MAX_CPI_SAMPLES / sampleRateHz);
    int samples = (int) wanted;
    checkEstimator(settings, samples / block);
    int skew = maxSkew(settings, samples);
    require(
        skew <= MAX_SKEW_SAMPLES,
        "A --max-skew of %d samples is over the limit of %d.",
        skew,
        MAX_SKEW_SAMPLES);
    Double range = settings.maxRangeM();
    double reach = (range == null ? DEFAULT_RANGE_M : range) / LIGHT_MPS * sampleRateHz;
    require(
        range == null || reach <= samples / 4.0,
        "A --max-range of %.0f m is more than a quarter of the CPI; lower it or give a longer --cpi.",
        range == null ? 0 : range);
    double margin = skew + block + (ofdm == null ? Math.min(reach, samples / 4.0) + 256 : block);
    if (settings.waveform() == Waveform.DAB) {
      margin = Math.max(margin, DabSearch.NEEDED_SECONDS * sampleRateHz - samples);
    }
    return new WindowPlan(samples, (int) Math.ceil(margin));
  }

  public long windowStart(long cpi) {
    return Math.max(0, cpi * cpiSamples - marginSamples);
  }

  /** One past the window's last sample, if the stream goes on that long. */
  public long windowEnd(long cpi) {
    return (cpi + 1) * cpiSamples + marginSamples;
  }

  public static int maxSkew(RadarSettings settings, int cpiSamples) {
    Integer given = settings.maxSkewSamples();
    return given == null ? (int) (DEFAULT_SKEW_SHARE * cpiSamples) : given;
  }

  private static double samples(RadarSettings settings, double sampleRateHz) {
    Integer blocks = settings.blocks();
    Double seconds = settings.cpiSeconds();
    OfdmLayout ofdm = settings.ofdm();
    if (blocks == null) {
      double usual = settings.waveform() == Waveform.FM ? FM_SECONDS : DEFAULT_SECONDS;
      return Math.rint((seconds == null ? usual : seconds) * sampleRateHz);
    }
    if (ofdm != null) {
      return (double) blocks * (ofdm.fftSize() + ofdm.prefix());
    }
    require(
        settings.waveform() == Waveform.DAB,
        "With the waveform %s a block's length is not known beforehand; give the CPI in seconds with --cpi.",
        settings.waveform().label());
    return Math.rint(
        (double) blocks
            * DabFrame.FRAME_SAMPLES
            / DabFrame.BLOCKS
            * sampleRateHz
            / DabFrame.SAMPLE_RATE_HZ);
  }

  private static void checkBand(RadarSettings settings, double sampleRateHz) {
    double offsetHz = settings.channelOffsetHz();
    require(
        Math.abs(offsetHz) < sampleRateHz / 2,
        "A --channel-offset of %.0f Hz lies outside a capture of %.0f samples a second.",
        offsetHz,
        sampleRateHz);
    double bandwidthHz =
        switch (settings.waveform()) {
          case DVB_T -> DvbtSearch.MIN_BANDWIDTH_HZ;
          case DAB -> DabSearch.BANDWIDTH_HZ;
          case AUTO, ANY, FM, OFDM -> 0;
        };
    require(
        2 * Math.abs(offsetHz) + bandwidthHz <= sampleRateHz,
        "A capture of %.4g MS/s holds only a slice of the %s channel; use --waveform any.",
        sampleRateHz / 1e6,
        settings.waveform().label());
    OfdmLayout ofdm = settings.ofdm();
    require(
        ofdm == null || (ofdm.carriers() >= MIN_CARRIERS && ofdm.prefix() > 0),
        "Plain OFDM needs a prefix and at least %d carriers; otherwise use --waveform any.",
        MIN_CARRIERS);
  }

  private static void checkEstimator(RadarSettings settings, double blocks) {
    if (settings.estimator() != Estimator.WHOLE_CPI) {
      return;
    }
    OfdmLayout ofdm = settings.ofdm();
    require(
        ofdm != null,
        "The estimator whole-cpi takes at most %d cells, and a CPI of the waveform %s has far more; use --estimator regions.",
        EchoEstimator.MAX_CELLS,
        settings.waveform().label());
    double cells = Math.ceil(blocks) * (ofdm == null ? 0 : ofdm.carriers());
    require(
        cells <= EchoEstimator.MAX_CELLS,
        "The estimator whole-cpi takes at most %d cells, and this CPI has %.0f; give fewer --blocks or use --estimator regions.",
        EchoEstimator.MAX_CELLS,
        cells);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void require(boolean holds, String format, Object... values) {
    if (!holds) {
      throw new SettingsException(String.format(Locale.ROOT, format, values));
    }
  }
}
