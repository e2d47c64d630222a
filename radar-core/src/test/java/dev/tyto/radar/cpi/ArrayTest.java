package dev.tyto.radar.cpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.domain.Bearing;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.samples.Samples;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.ElementArray;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Bearings from simulated arrays. */
class ArrayTest {
  private static final double CPI_SECONDS = 0.1;
  private static final double HEADING_DEG = 200;
  private static final int AIRCRAFT = 6;

  /** A Gaussian error passes this many deviations once in 150,000 times. */
  private static final double MAX_DEVIATIONS = 4.5;

  private static final ElementArray LINE = ElementArray.line(4, 0.24, HEADING_DEG, 245);
  private static final ElementArray CIRCLE = ElementArray.circle(5, 0.5, 30, 245);

  /** A detection's bearing beside the true one. */
  private record Miss(double errorDeg, double stdDeg) {
    double deviations() {
      return errorDeg / stdDeg;
    }
  }

  @Test
  void aLinesBearingsScatterAsMuchAsTheyState() {
    assertTrueDeviations(seed -> television(seed).withArray(LINE), Waveform.ANY);
  }

  @Test
  void aCircleWithoutAReferenceAntennaDoesSoAllRound() {
    assertTrueDeviations(seed -> dab(seed).withArray(CIRCLE), Waveform.DAB);
  }

  @Test
  void theDirectPathCalibratesAnyCables() {
    for (long seed = 1; seed <= 2; seed++) {
      assertBearings(television(seed).withArray(LINE.withRandomCables(seed)), Waveform.ANY, 5);
      assertBearings(dab(seed).withArray(CIRCLE.withRandomCables(seed)), Waveform.DAB, 5);
    }
  }

  @Test
  void aLineReportsWhatIsBehindItAsItsMirrorImageInFront() {
    Scene scene = television(1).withArray(LINE).with(List.of(aircraft(9e3, 80, HEADING_DEG + 150)));

    assertThat(outcome(scene, Waveform.ANY).detections())
        .singleElement()
        .satisfies(
            found ->
                assertThat(found.bearing().degrees())
                    .isCloseTo(
                        HEADING_DEG + 30, within(MAX_DEVIATIONS * found.bearing().stdDeg())));
  }

  @Test
  void anInterfererThatHidesTheAircraftFromOneElementIsNulled() {
    Scene scene =
        television(1).withArray(LINE.with(new ElementArray.Interferer(HEADING_DEG - 70, -5, 25)));
    RadarSettings single = Windows.settings(scene.withArray(null), Waveform.ANY, CPI_SECONDS);
    CpiWindow all = Windows.first(scene, single);

    assertThat(Outcome.of(scene, with(all, all.surveillance().subList(0, 1)), single).detections())
        .isEmpty();
    assertBearings(scene, Waveform.ANY, 5);
  }

  @Test
  void twoAircraftInOneCellComeApartByTheirBearings() {
    Scene scene =
        television(1)
            .withArray(LINE)
            .with(
                List.of(
                    aircraft(9000, 80, HEADING_DEG - 25), aircraft(9010, 80.3, HEADING_DEG + 20)));

    assertThat(
            outcome(scene, Waveform.ANY).detections().stream()
                .map(found -> found.bearing().degrees())
                .sorted())
        .satisfiesExactly(
            left -> assertThat(left).isCloseTo(HEADING_DEG - 25, within(3.0)),
            right -> assertThat(right).isCloseTo(HEADING_DEG + 20, within(3.0)));
  }

  @Test
  void theOthersCarryOnWhenAnElementSendsNothing() {
    for (Scene scene : List.of(television(1).withArray(LINE), dab(1).withArray(CIRCLE))) {
      RadarSettings settings = Windows.settings(scene, Waveform.AUTO, CPI_SECONDS);
      CpiWindow window = Windows.first(scene, settings);
      List<Samples> elements = new ArrayList<>(window.surveillance());
      elements.set(0, elements.get(0).slice(0, 0));
      Outcome outcome = Outcome.of(scene, with(window, elements), settings);

      assertThat(outcome.scan().quality().missingElements()).containsExactly(0);
      assertWithin(misses(outcome), 5);
    }
  }

  @Test
  void anElementWhoseCableIsBrokenIsNamedAndBendsNoBearing() {
    for (Scene sound : List.of(television(1).withArray(LINE), dab(1).withArray(CIRCLE))) {
      List<Complex> cables = new ArrayList<>(sound.array().cables());
      cables.set(0, Complex.ZERO);
      Outcome outcome = outcome(sound.withArray(sound.array().withCables(cables)), Waveform.AUTO);

      assertWithin(misses(outcome), 5);
      assertThat(outcome.scan().quality().missingElements()).containsExactly(0);
    }
  }

  /** The RMS of 24 unit Gaussians is outside these bounds about once in a thousand times. */
  private static void assertTrueDeviations(LongFunction<Scene> scenes, Waveform waveform) {
    List<Miss> misses =
        LongStream.rangeClosed(1, 4)
            .mapToObj(scenes)
            .flatMap(scene -> misses(outcome(scene, waveform)).stream())
            .toList();

    assertWithin(misses, 3);
    assertThat(
            Math.sqrt(
                misses.stream()
                    .mapToDouble(miss -> Math.pow(miss.deviations(), 2))
                    .average()
                    .orElseThrow()))
        .isBetween(0.55, 1.5);
  }

  private static void assertBearings(Scene scene, Waveform waveform, double maxStdDeg) {
    assertWithin(misses(outcome(scene, waveform)), maxStdDeg);
  }

  private static void assertWithin(List<Miss> misses, double maxStdDeg) {
    assertThat(misses)
        .allMatch(
            miss -> Math.abs(miss.deviations()) < MAX_DEVIATIONS && miss.stdDeg() < maxStdDeg);
  }

  /** Each aircraft must have been found, and nothing else. */
  private static List<Miss> misses(Outcome outcome) {
    outcome.assertFindsTheAircraft();
    List<Miss> misses = new ArrayList<>();
    for (Aircraft aircraft : outcome.truth()) {
      Bearing bearing =
          Collections.min(
                  outcome.detections(),
                  Comparator.comparingDouble(found -> Math.abs(found.rangeM() - aircraft.rangeM())))
              .bearing();
      misses.add(new Miss(bearing.turnFrom(aircraft.bearingDeg()), bearing.stdDeg()));
    }
    return misses;
  }

  private static Outcome outcome(Scene scene, Waveform waveform) {
    return Outcome.of(scene, Windows.settings(scene, waveform, CPI_SECONDS));
  }

  private static CpiWindow with(CpiWindow window, List<Samples> elements) {
    return new CpiWindow(
        window.cpi(),
        window.firstSample(),
        window.sampleRateHz(),
        window.frequencyHz(),
        window.reference(),
        elements);
  }

  private static Scene television(long seed) {
    return Preset.SLICE.scene(seed).with(spread(seed, HEADING_DEG - 35, HEADING_DEG + 50));
  }

  private static Scene dab(long seed) {
    return Preset.ARRAY.scene(seed).with(spread(seed, 0, 360));
  }

  private static List<Aircraft> spread(long seed, double fromDeg, double toDeg) {
    SplittableRandom random = new SplittableRandom(seed);
    return IntStream.range(0, AIRCRAFT)
        .mapToObj(
            i ->
                aircraft(
                    5e3 + 4e3 * i,
                    (i % 2 == 0 ? 1 : -1) * random.nextDouble(70, 190),
                    random.nextDouble(fromDeg, toDeg)))
        .toList();
  }

  /** With 22 dB on each element. */
  private static Aircraft aircraft(double rangeM, double rateMps, double bearingDeg) {
    return new Aircraft(rangeM, rateMps, 0, 32).bearing(bearingDeg, 0);
  }
}
