package dev.tyto.radar.settings;

import dev.tyto.radar.domain.AntennaArray;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One receiver's radar options. A null leaves the choice to the radar.
 *
 * @param cpiSeconds the CPI's length; at most one of this and {@code blocks} is set
 * @param maxRateMps the greatest range rate to search, closing or opening
 * @param maxSkewSamples how far the channels may be apart; by default 3% of the CPI
 * @param channelOffsetHz where the broadcast's centre lies, from the capture's centre frequency
 * @param swapIq whether the receiver saved I and Q the wrong way round
 * @param ofdm set exactly when the waveform is {@link Waveform#OFDM}
 * @param array null for one surveillance antenna
 */
public record RadarSettings(
    Waveform waveform,
    @Nullable Double cpiSeconds,
    @Nullable Integer blocks,
    @Nullable Double maxRangeM,
    @Nullable Double maxRateMps,
    @Nullable Integer maxSkewSamples,
    Estimator estimator,
    double channelOffsetHz,
    boolean swapIq,
    @Nullable OfdmLayout ofdm,
    @Nullable AntennaArray array)
    implements Serializable {

  /** An airliner with a tailwind, flying straight at both sites. */
  public static final double DEFAULT_MAX_RATE_MPS = 600;

  public static final RadarSettings DEFAULTS =
      new RadarSettings(
          Waveform.AUTO, null, null, null, null, null, Estimator.REGIONS, 0, false, null, null);
}
