package dev.tyto.radar.simulate;

import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.settings.OfdmLayout;
import dev.tyto.radar.settings.Spelling;
import dev.tyto.radar.simulate.scene.Airframe;
import dev.tyto.radar.simulate.scene.Clutter;
import dev.tyto.radar.simulate.scene.ElementArray;
import dev.tyto.radar.simulate.scene.Rotor;
import dev.tyto.radar.simulate.scene.Route;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import dev.tyto.radar.simulate.scene.Scene.Antenna;
import dev.tyto.radar.simulate.scene.Scene.Broadcast;
import dev.tyto.radar.simulate.scene.Scene.GainStep;
import dev.tyto.radar.simulate.scene.Scene.Mast;
import dev.tyto.radar.simulate.scene.Scene.Receiver;
import dev.tyto.radar.simulate.scene.Scene.Side;
import dev.tyto.radar.simulate.scene.Scene.Station;
import dev.tyto.radar.waveform.DabFrame;
import dev.tyto.radar.waveform.DvbtCarriers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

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
  OFDM,
  /** DAB, with an airliner at cruise, a propeller, rough air, a turbine, cars and a mountain. */
  SKY,
  /** 2.4 MHz of the FM band: music at the centre, and three louder stations from other masts. */
  FM,
  /** DAB from three masts of a single-frequency network, each of which lights every aircraft. */
  NETWORK,
  /** DAB through tuners whose automatic gain is on. */
  GAIN_STEPS,
  /** DAB on a KrakenSDR's five whips in a circle, on matched cables, with aircraft all round. */
  ARRAY;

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

  /** The scene with so many aircraft, which stay in view for ever. */
  public Scene scene(long seed, int aircraft) {
    Broadcast broadcast =
        switch (this) {
          case DVB_T, SLICE -> TELEVISION;
          case DAB, SKY, NETWORK, GAIN_STEPS, ARRAY -> new Scene.Dab();
          case FM -> new Scene.Fm(Scene.Programme.MUSIC);
          case NOISE -> new Scene.Noise(2e6);
          case OFDM -> new Scene.Ofdm(new OfdmLayout(64, 50, 32, Constellation.QPSK), 320e3);
        };
    Receiver receiver =
        switch (this) {
          case DVB_T ->
              new Receiver(DvbtCarriers.sampleRateHz(8), SampleFormat.CI16, 3100, -5, -28, 0);
          case DAB, SKY, NETWORK, GAIN_STEPS ->
              new Receiver(DabFrame.SAMPLE_RATE_HZ, SampleFormat.CU8, -4900, 22, -25, 310);
          case ARRAY -> new Receiver(DabFrame.SAMPLE_RATE_HZ, SampleFormat.CU8, -4900, 22, -25, 0);
          case SLICE, NOISE, FM -> new Receiver(2.4e6, SampleFormat.CI16, 600, -1, -30, 0);
          case OFDM -> Receiver.ideal(320e3, SampleFormat.CF32);
        };
    boolean dab = broadcast instanceof Scene.Dab;
    double frequencyHz = dab ? 225.648e6 : this == OFDM ? 2e9 : this == FM ? 98.5e6 : 594e6;
    Scene plain =
        new Scene(
            broadcast,
            frequencyHz,
            receiver,
            new Antenna(dab ? 30 : 40, 12, 2e3),
            new Antenna(24, 19, 15e3),
            flights(aircraft, new SplittableRandom(seed)),
            seed);
    return switch (this) {
      case DVB_T, DAB, SLICE, NOISE, OFDM -> plain;
      case SKY -> sky(plain);
      case FM -> stations(plain);
      case NETWORK -> network(plain);
      case ARRAY -> array(plain);
      case GAIN_STEPS ->
          plain.withGainSteps(
              new GainStep(Side.REFERENCE, 0.37, -2, 0.83),
              new GainStep(Side.SURVEILLANCE, 0.11, -3, 0.59));
    };
  }

  private static Scene sky(Scene plain) {
    List<Aircraft> aircraft = new ArrayList<>();
    for (Aircraft point : plain.aircraft()) {
      aircraft.add(
          switch (aircraft.size()) {
            case 0 -> new Aircraft(48e3, -450, 0.4, 42, 90, Airframe.body(3, 30));
            case 1 ->
                point.with(Airframe.POINT.withPropeller(new Rotor(2, 40, 300), -6).inRoughAir(0.3));
            case 2 -> point.with(Airframe.body(3, 12));
            default -> point.with(Airframe.POINT.inRoughAir(0.3));
          });
    }
    return plain
        .with(List.copyOf(aircraft))
        .withClutter(
            new Clutter.Turbine(6.5e3, new Rotor(3, 0.25, 110), 40),
            new Clutter.Car(1.2e3, 31, 34, 17),
            new Clutter.Car(1.9e3, -24, 32, 23),
            new Clutter.Mountain(41e3, 3e3, 0));
  }

  private static Scene stations(Scene plain) {
    List<Route> flights = overland(plain);
    Broadcast speech = new Scene.Fm(Scene.Programme.SPEECH);
    return plain
        .with(lit(flights, -12e3, -20e3, 0, 0))
        .withNeighbours(
            new Station(plain.broadcast(), -600e3, 3, lit(flights, 25e3, -8e3, 0, 3)),
            new Station(speech, 400e3, 6, lit(flights, -12e3, -20e3, 0, 6)),
            new Station(plain.broadcast(), 800e3, 2, List.of()));
  }

  /** The masts send in step, so a direct path is as late as its mast is further away. */
  private static Scene network(Scene plain) {
    List<Route> flights = overland(plain);
    List<Aircraft> echoes = new ArrayList<>(lit(flights, 12e3, 9e3, 0, 0));
    echoes.addAll(lit(flights, -16e3, 12e3, 5e3, -3));
    echoes.addAll(lit(flights, -12e3, -5e3, -2e3, -4));
    return plain
        .with(List.copyOf(echoes))
        .withMasts(new Mast(5e3, -8, -3), new Mast(-2e3, -12, -6));
  }

  /** The mast stands 8 km to the south-west. */
  private static Scene array(Scene plain) {
    List<Route> ahead = overland(plain);
    List<Route> round =
        IntStream.range(0, ahead.size())
            .mapToObj(i -> ahead.get(i).moved(360.0 * i / ahead.size(), 0.5))
            .toList();
    return plain
        .with(plain.reference(), new Antenna(28, 18, 15e3))
        .with(lit(round, -5657, -5657, 0, 0))
        .withArray(ElementArray.circle(5, 0.5, 0, 225));
  }

  private static List<Route> overland(Scene plain) {
    SplittableRandom random = new SplittableRandom(plain.seed());
    int count = plain.aircraft().size();
    return IntStream.range(0, count).mapToObj(i -> Route.random(i, count, random)).toList();
  }

  private static List<Aircraft> lit(
      List<Route> flights, double eastM, double northM, double lateM, double levelDb) {
    return flights.stream().map(flight -> flight.litFrom(eastM, northM, lateM, levelDb)).toList();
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
