package dev.tyto.radar.simulate;

import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.settings.OfdmLayout;
import dev.tyto.radar.signal.SampleFormat;
import java.util.List;

/**
 * What a simulated receiver hears. Levels are in dB over its noise, inside the broadcast's band.
 */
public record Scene(
    Broadcast broadcast,
    double frequencyHz,
    Receiver receiver,
    Antenna reference,
    Antenna surveillance,
    List<Aircraft> aircraft,
    long seed) {

  /** What is on the air. */
  public sealed interface Broadcast {}

  /** Plain OFDM. */
  public record Ofdm(OfdmLayout layout, double rateHz) implements Broadcast {}

  /** DVB-T, with a prefix of fftSize / guardDivisor. */
  public record DvbT(int fftSize, int guardDivisor, Constellation constellation, int channelMhz)
      implements Broadcast {}

  /** DAB mode I. */
  public record Dab() implements Broadcast {}

  /** A flat band with no structure. */
  public record Noise(double bandwidthHz) implements Broadcast {}

  /** Two channels on one clock and one oscillator; the surveillance lags by skewSamples. */
  public record Receiver(
      double sampleRateHz,
      SampleFormat format,
      double offsetHz,
      double clockPpm,
      double dcDb,
      int skewSamples) {}

  /** The direct path, and static scatterers out to clutterRangeM that sum to clutterDb. */
  public record Antenna(double directDb, double clutterDb, double clutterRangeM) {}

  /** Bistatic motion from time 0, and the echo's SNR when integrated over one second. */
  public record Aircraft(
      double rangeM, double rangeRateMps, double accelerationMps2, double snrPerSecondDb) {}
}
