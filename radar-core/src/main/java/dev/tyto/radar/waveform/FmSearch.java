package dev.tyto.radar.waveform;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Band;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.sync.Channeliser;
import dev.tyto.radar.sync.Reception;

/** Recognises a broadcast FM station by its steady envelope. */
public final class FmSearch {
  /** A station's channel, as ITU-R BS.450 deviates it. */
  private static final double BANDWIDTH_HZ = 200e3;

  /** From the OIRT band to the end of band II. */
  private static final double MIN_FREQUENCY_HZ = 64e6;

  private static final double MAX_FREQUENCY_HZ = 109e6;

  /** The variance of the power over its mean squared is 1 for noise and OFDM, and 0 for FM. */
  private static final double MAX_RIPPLE = 0.4;

  private static final int SAMPLES = 1792;

  private FmSearch() {}

  /** The station's channel. */
  public static Band channel(Reception air) {
    return Band.round(
        air.offsetHz() / air.sampleRateHz(), Math.min(1, BANDWIDTH_HZ / air.sampleRateHz()));
  }

  /**
   * Whether a station lies where the broadcast is said to, in a capture tuned to this frequency.
   */
  public static boolean finds(Reception air, double frequencyHz) {
    double stationHz = frequencyHz + air.offsetHz();
    if (stationHz < MIN_FREQUENCY_HZ || stationHz > MAX_FREQUENCY_HZ) {
      return false;
    }
    Channeliser channeliser = new Channeliser(channel(air), air.space());
    int count = Math.min(SAMPLES, air.count() / channeliser.factor());
    Row samples = air.space().unclearedRow(count);
    channeliser.apply(air.reference(), air.first(), count).read(0, count, samples);
    ROWS.multiplyConj(samples, 0, samples, samples);
    double ripple = ROWS.energy(samples) / count - 1;
    return Math.abs(ripple) < MAX_RIPPLE;
  }
}
