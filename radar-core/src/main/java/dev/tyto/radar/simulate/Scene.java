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

  /**
   * Two channels on one clock and one oscillator; the surveillance lags by skewSamples. A rate that
   * cannot hold the broadcast gets the slice of it that an anti-alias filter would pass.
   *
   * @param offsetHz where the broadcast's centre lies in the capture
   * @param clockPpm positive when the receiver samples too fast
   * @param dcDb the DC spike, over the channel's whole power
   */
  public record Receiver(
      double sampleRateHz,
      SampleFormat format,
      double offsetHz,
      double clockPpm,
      double dcDb,
      int skewSamples) {

    /** One without errors. */
    public static Receiver ideal(double sampleRateHz, SampleFormat format) {
      return new Receiver(sampleRateHz, format, 0, 0, Double.NEGATIVE_INFINITY, 0);
    }
  }

  /** The direct path, and static scatterers out to clutterRangeM that sum to clutterDb. */
  public record Antenna(double directDb, double clutterDb, double clutterRangeM) {}

  /**
   * Bistatic motion from time 0, and the echo's SNR when integrated over one second.
   *
   * @param flightSeconds how long it flies before another takes off on the same course
   */
  public record Aircraft(
      double rangeM,
      double rangeRateMps,
      double accelerationMps2,
      double snrPerSecondDb,
      double flightSeconds) {

    /** Beyond this an aircraft is below the horizon, and has no echo. */
    public static final double HORIZON_M = 500e3;

    /** One that flies on for ever. */
    public Aircraft(
        double rangeM, double rangeRateMps, double accelerationMps2, double snrPerSecondDb) {
      this(rangeM, rangeRateMps, accelerationMps2, snrPerSecondDb, Double.POSITIVE_INFINITY);
    }

    /** This aircraft with the range and range rate that it has at another time. */
    public Aircraft at(double seconds) {
      double t = seconds % flightSeconds;
      return new Aircraft(
          rangeM + (rangeRateMps + accelerationMps2 * t / 2) * t,
          rangeRateMps + accelerationMps2 * t,
          accelerationMps2,
          snrPerSecondDb,
          flightSeconds - t);
    }

    boolean hasEcho() {
      return rangeM >= 0 && rangeM <= HORIZON_M;
    }
  }

  /** The aircraft that have an echo, so many seconds after the reference's first sample. */
  public List<Aircraft> truthAt(double seconds) {
    return aircraft.stream().map(one -> one.at(seconds)).filter(Aircraft::hasEcho).toList();
  }

  public Scene with(Broadcast other) {
    return new Scene(other, frequencyHz, receiver, reference, surveillance, aircraft, seed);
  }

  public Scene with(Receiver other) {
    return new Scene(broadcast, frequencyHz, other, reference, surveillance, aircraft, seed);
  }

  public Scene with(Antenna otherReference, Antenna otherSurveillance) {
    return new Scene(
        broadcast, frequencyHz, receiver, otherReference, otherSurveillance, aircraft, seed);
  }

  public Scene with(List<Aircraft> others) {
    return new Scene(broadcast, frequencyHz, receiver, reference, surveillance, others, seed);
  }
}
