package dev.tyto.radar.simulate;

import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.settings.OfdmLayout;
import dev.tyto.radar.settings.Spelling;
import dev.tyto.radar.signal.SampleFormat;
import dev.tyto.radar.simulate.Scene.Aircraft;
import dev.tyto.radar.simulate.Scene.Antenna;
import dev.tyto.radar.simulate.Scene.Broadcast;
import dev.tyto.radar.simulate.Scene.Receiver;
import dev.tyto.radar.waveform.DabFrame;
import dev.tyto.radar.waveform.DvbtCarriers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Ready-made scenes, each with the errors of the receiver that people use for it. */
public enum Preset {
  /** A whole 8 MHz channel: 8k, guard 1/4, 64-QAM, in 16 bits. */
  DVB_T,
  /** Mode I from two 8-bit dongles on one clock. */
  DAB,
  /** The 2.4 MHz of a DVB-T channel that a KrakenSDR sees. */
  SLICE,
  /** Two megahertz of a signal with no structure. */
  NOISE,
  /** The paper's signal: 50 QPSK carriers of 64, with a prefix of 32, at 2 GHz. */
  OFDM;

  public static final int DEFAULT_AIRCRAFT = 4;

  private static final Broadcast TELEVISION = new Scene.DvbT(8192, 4, Constellation.QAM64, 8);
  private static final double NEAREST_M = 4e3;
  private static final double FURTHEST_M = 28e3;

  /** The name in options. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The scene that {@code --scene} names, or else a sentence that lists them. */
  public static Preset labelled(String label) {
    return Spelling.choice("--scene", label, List.of(values()), Preset::label);
  }

  public Scene scene(long seed) {
    return scene(seed, DEFAULT_AIRCRAFT);
  }

  /** The scene with so many aircraft, which stay from 4 to 28 km away for ever. */
  public Scene scene(long seed, int aircraft) {
    Broadcast broadcast =
        switch (this) {
          case DVB_T, SLICE -> TELEVISION;
          case DAB -> new Scene.Dab();
          case NOISE -> new Scene.Noise(2e6);
          case OFDM -> new Scene.Ofdm(new OfdmLayout(64, 50, 32, Constellation.QPSK), 320e3);
        };
    Receiver receiver =
        switch (this) {
          case DVB_T ->
              new Receiver(DvbtCarriers.sampleRateHz(8), SampleFormat.CI16, 3100, -5, -28, 0);
          case DAB -> new Receiver(DabFrame.SAMPLE_RATE_HZ, SampleFormat.CU8, -4900, 22, -25, 310);
          case SLICE, NOISE -> new Receiver(2.4e6, SampleFormat.CI16, 600, -1, -30, 0);
          case OFDM -> Receiver.ideal(320e3, SampleFormat.CF32);
        };
    double frequencyHz = this == DAB ? 225.648e6 : this == OFDM ? 2e9 : 594e6;
    return new Scene(
        broadcast,
        frequencyHz,
        receiver,
        new Antenna(this == DAB ? 30 : 40, 12, 2e3),
        new Antenna(24, 19, 15e3),
        flights(aircraft, new SplittableRandom(seed)),
        seed);
  }

  /** Each has its own band of speeds, so that no two echoes ever lie together. */
  private List<Aircraft> flights(int count, SplittableRandom random) {
    // The paper's CPI is only 4.8 ms long, and its Doppler cell 31 m/s wide.
    double slowestMps = this == OFDM ? 55 : 35;
    double leastSnrDb = this == OFDM ? 50 : 32;
    double bandMps = (190 - slowestMps) / Math.ceil(count / 2.0);
    List<Aircraft> flights = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int band = i / 2;
      double speedMps = slowestMps + bandMps * (band + random.nextDouble(0.15, 0.5));
      double lengthM = (FURTHEST_M - NEAREST_M) * random.nextDouble(0.55, 1);
      double gainMps = 0.3 * bandMps;
      double seconds = lengthM / (speedMps + gainMps / 2);
      int sign = i % 2 == 0 ? -1 : 1;
      flights.add(
          new Aircraft(
              sign < 0 ? NEAREST_M + lengthM : FURTHEST_M - lengthM,
              sign * speedMps,
              sign * gainMps / seconds,
              leastSnrDb + random.nextDouble(8),
              seconds));
    }
    return List.copyOf(flights);
  }
}
