package dev.tyto.radar.simulate.scene;

import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.settings.OfdmLayout;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a simulated receiver hears. Levels are in dB over its noise, inside the broadcast's band.
 *
 * @param array null for one surveillance antenna
 */
public record Scene(
    Broadcast broadcast,
    double frequencyHz,
    Receiver receiver,
    Antenna reference,
    Antenna surveillance,
    List<Aircraft> aircraft,
    long seed,
    List<Clutter> clutter,
    List<Mast> masts,
    List<Station> neighbours,
    List<GainStep> gainSteps,
    @Nullable ElementArray array) {

  /** One mast, steady gains, and no clutter but the antennas' own. */
  public Scene(
      Broadcast broadcast,
      double frequencyHz,
      Receiver receiver,
      Antenna reference,
      Antenna surveillance,
      List<Aircraft> aircraft,
      long seed) {
    this(
        broadcast,
        frequencyHz,
        receiver,
        reference,
        surveillance,
        aircraft,
        seed,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        null);
  }

  /** One of the receiver's two channels. */
  public enum Side {
    REFERENCE,
    SURVEILLANCE
  }

  /** What is on the air. */
  public sealed interface Broadcast {}

  /** Plain OFDM. */
  public record Ofdm(OfdmLayout layout, double rateHz) implements Broadcast {}

  /** DVB-T, with a prefix of fftSize / guardDivisor. */
  public record DvbT(int fftSize, int guardDivisor, Constellation constellation, int channelMhz)
      implements Broadcast {}

  /** DAB mode I. */
  public record Dab() implements Broadcast {}

  /** A stereo FM station, whose levels are over the noise in 200 kHz. */
  public record Fm(Programme programme) implements Broadcast {}

  /** What an FM station plays. Speech has pauses, in which only the pilot modulates it. */
  public enum Programme {
    MUSIC,
    SPEECH
  }

  /**
   * Another broadcast in the capture, from a mast of its own.
   *
   * @param offsetHz from the scene's own broadcast
   * @param levelDb of its direct path and clutter, over those of the scene's own
   * @param aircraft the echoes of this broadcast, with ranges against its own direct path
   */
  public record Station(
      Broadcast broadcast, double offsetHz, double levelDb, List<Aircraft> aircraft) {}

  /**
   * A further mast of a single-frequency network. Its echoes are among the scene's aircraft, with
   * ranges against the first mast's direct path.
   *
   * @param rangeM its direct path's length less the first mast's, with any delay of its own
   * @param referenceDb its direct path over the first mast's, on that channel
   */
  public record Mast(double rangeM, double referenceDb, double surveillanceDb) {
    public double levelDb(Side side) {
      return side == Side.REFERENCE ? referenceDb : surveillanceDb;
    }
  }

  /** A channel's gain changes at one time, and then back and forth every {@code holdSeconds}. */
  public record GainStep(Side side, double atSeconds, double gainDb, double holdSeconds) {
    /** One that stays. */
    public GainStep(Side side, double atSeconds, double gainDb) {
      this(side, atSeconds, gainDb, Double.POSITIVE_INFINITY);
    }

    public double gainDbAt(double seconds) {
      return seconds >= atSeconds && (seconds - atSeconds) / holdSeconds % 2 < 1 ? gainDb : 0;
    }

    public double secondsToNext(double seconds) {
      return seconds < atSeconds
          ? atSeconds - seconds
          : holdSeconds - (seconds - atSeconds) % holdSeconds;
    }
  }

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
  public record Antenna(double directDb, double clutterDb, double clutterRangeM) {
    Antenna louder(double byDb) {
      return new Antenna(directDb + byDb, clutterDb + byDb, clutterRangeM);
    }
  }

  /**
   * Bistatic motion from time 0, and the echo's SNR when integrated over one second.
   *
   * @param flightSeconds how long it flies before another takes off on the same course
   * @param bearingDeg from the receiver, clockwise from true north
   */
  public record Aircraft(
      double rangeM,
      double rangeRateMps,
      double accelerationMps2,
      double snrPerSecondDb,
      double flightSeconds,
      Airframe airframe,
      double bearingDeg,
      double bearingRateDegPerSecond) {
    /** Beyond this an aircraft is below the horizon, and has no echo. */
    public static final double HORIZON_M = 500e3;

    /** One that stays due north. */
    public Aircraft(
        double rangeM,
        double rangeRateMps,
        double accelerationMps2,
        double snrPerSecondDb,
        double flightSeconds,
        Airframe airframe) {
      this(rangeM, rangeRateMps, accelerationMps2, snrPerSecondDb, flightSeconds, airframe, 0, 0);
    }

    /** A point in smooth flight. */
    public Aircraft(
        double rangeM,
        double rangeRateMps,
        double accelerationMps2,
        double snrPerSecondDb,
        double flightSeconds) {
      this(rangeM, rangeRateMps, accelerationMps2, snrPerSecondDb, flightSeconds, Airframe.POINT);
    }

    public Aircraft with(Airframe other) {
      return new Aircraft(
          rangeM,
          rangeRateMps,
          accelerationMps2,
          snrPerSecondDb,
          flightSeconds,
          other,
          bearingDeg,
          bearingRateDegPerSecond);
    }

    public Aircraft bearing(double degrees, double degreesPerSecond) {
      return new Aircraft(
          rangeM,
          rangeRateMps,
          accelerationMps2,
          snrPerSecondDb,
          flightSeconds,
          airframe,
          degrees,
          degreesPerSecond);
    }

    /** One that flies on for ever. */
    public Aircraft(
        double rangeM, double rangeRateMps, double accelerationMps2, double snrPerSecondDb) {
      this(rangeM, rangeRateMps, accelerationMps2, snrPerSecondDb, Double.POSITIVE_INFINITY);
    }

    /** This aircraft with the range and range rate that it has at another time, gusts included. */
    public Aircraft at(double seconds) {
      double t = seconds % flightSeconds;
      double[] gusts = airframe.gusts(seconds, rangeM);
      return new Aircraft(
          rangeM + (rangeRateMps + accelerationMps2 * t / 2) * t + gusts[0],
          rangeRateMps + accelerationMps2 * t + gusts[1],
          accelerationMps2 + gusts[2],
          snrPerSecondDb,
          flightSeconds - t,
          airframe.roughAirMps() > 0 ? airframe.inRoughAir(0) : airframe,
          bearingDeg + bearingRateDegPerSecond * t,
          bearingRateDegPerSecond);
    }

    public boolean hasEcho() {
      return rangeM >= 0 && rangeM <= HORIZON_M;
    }
  }

  /** The aircraft that have an echo, so many seconds after the reference's first sample. */
  public List<Aircraft> truthAt(double seconds) {
    return aircraft.stream().map(one -> one.at(seconds)).filter(Aircraft::hasEcho).toList();
  }

  public Scene with(Broadcast other) {
    return new Scene(
        other,
        frequencyHz,
        receiver,
        reference,
        surveillance,
        aircraft,
        seed,
        clutter,
        masts,
        neighbours,
        gainSteps,
        array);
  }

  public Scene with(Receiver other) {
    return new Scene(
        broadcast,
        frequencyHz,
        other,
        reference,
        surveillance,
        aircraft,
        seed,
        clutter,
        masts,
        neighbours,
        gainSteps,
        array);
  }

  public Scene with(Antenna otherReference, Antenna otherSurveillance) {
    return new Scene(
        broadcast,
        frequencyHz,
        receiver,
        otherReference,
        otherSurveillance,
        aircraft,
        seed,
        clutter,
        masts,
        neighbours,
        gainSteps,
        array);
  }

  public Scene with(List<Aircraft> others) {
    return new Scene(
        broadcast,
        frequencyHz,
        receiver,
        reference,
        surveillance,
        others,
        seed,
        clutter,
        masts,
        neighbours,
        gainSteps,
        array);
  }

  public Scene withClutter(Clutter... others) {
    return new Scene(
        broadcast,
        frequencyHz,
        receiver,
        reference,
        surveillance,
        aircraft,
        seed,
        List.of(others),
        masts,
        neighbours,
        gainSteps,
        array);
  }

  public Scene withMasts(Mast... others) {
    return new Scene(
        broadcast,
        frequencyHz,
        receiver,
        reference,
        surveillance,
        aircraft,
        seed,
        clutter,
        List.of(others),
        neighbours,
        gainSteps,
        array);
  }

  public Scene withNeighbours(Station... others) {
    return new Scene(
        broadcast,
        frequencyHz,
        receiver,
        reference,
        surveillance,
        aircraft,
        seed,
        clutter,
        masts,
        List.of(others),
        gainSteps,
        array);
  }

  public Scene withGainSteps(GainStep... others) {
    return new Scene(
        broadcast,
        frequencyHz,
        receiver,
        reference,
        surveillance,
        aircraft,
        seed,
        clutter,
        masts,
        neighbours,
        List.of(others),
        array);
  }

  public Scene withArray(@Nullable ElementArray other) {
    return new Scene(
        broadcast,
        frequencyHz,
        receiver,
        reference,
        surveillance,
        aircraft,
        seed,
        clutter,
        masts,
        neighbours,
        gainSteps,
        other);
  }

  /** Each thing that transmits, as a scene of its own. The first is this one. */
  public List<Scene> transmitters(double bandwidthHz) {
    List<Scene> all = new ArrayList<>(List.of(this));
    neighbours.forEach(station -> all.add(tunedTo(station)));
    ElementArray.Interferer other = array == null ? null : array.interferer();
    if (array != null && other != null) {
      Antenna onReference = new Antenna(other.referenceDb(), Double.NEGATIVE_INFINITY, 0);
      Antenna onElements = new Antenna(other.surveillanceDb(), Double.NEGATIVE_INFINITY, 0);
      all.add(
          new Scene(
                  new Noise(bandwidthHz),
                  frequencyHz,
                  receiver,
                  onReference,
                  onElements,
                  List.of(),
                  seed)
              .withArray(array.facing(other.bearingDeg())));
    }
    return all;
  }

  /** One of the neighbours alone, with its own truth. */
  public Scene tunedTo(Station station) {
    return new Scene(
            station.broadcast(),
            frequencyHz,
            new Receiver(
                receiver.sampleRateHz(),
                receiver.format(),
                receiver.offsetHz() + station.offsetHz(),
                receiver.clockPpm(),
                receiver.dcDb(),
                receiver.skewSamples()),
            reference.louder(station.levelDb()),
            surveillance.louder(station.levelDb()),
            station.aircraft(),
            seed)
        .withArray(array);
  }

  public Antenna antenna(Side side) {
    return side == Side.REFERENCE ? reference : surveillance;
  }
}
