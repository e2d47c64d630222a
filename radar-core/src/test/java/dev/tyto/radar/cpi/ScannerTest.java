package dev.tyto.radar.cpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.domain.Quality;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Rows;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.kernel.samples.Samples;
import dev.tyto.radar.map.MapRate;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.settings.Estimator;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import dev.tyto.radar.simulate.scene.Scene.Antenna;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hard scenes and bad signals. */
class ScannerTest {

  @ParameterizedTest
  @CsvSource({"DVB_T, 0.1", "DAB, 0.25", "NOISE, 0.25"})
  void aFaintEchoIsFoundBesideOneFortyDecibelsStronger(Preset preset, double seconds) {
    double perSecond = -10 * Math.log10(seconds);
    Scene scene =
        preset
            .scene(1)
            .with(
                List.of(
                    new Aircraft(9000, 120, 0.3, 64 + perSecond),
                    new Aircraft(11500, 165, 0, 24 + perSecond)));
    Outcome.of(scene, Windows.settings(scene, Waveform.AUTO, seconds)).assertFindsTheAircraft();
  }

  @Test
  void fortyAircraftAreAllFound() {
    Random random = new Random(2);
    List<Aircraft> fleet =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    new Aircraft(
                        3000 + 1500 * ((i * 17) % 40),
                        (i % 2 * 2 - 1) * (25 + 6.0 * i),
                        0,
                        29 + 15 * random.nextDouble()))
            .toList();
    Scene scene = Preset.DAB.scene(2).with(fleet);
    Outcome.of(scene, Windows.settings(scene, Waveform.DAB, 0.48)).assertFindsTheAircraft();
  }

  @Test
  void anAircraftThatCrossesSeveralRangeCellsStaysOne() {
    Scene scene =
        Preset.DVB_T
            .scene(3)
            .with(new Scene.DvbT(2048, 4, Constellation.QAM16, 8))
            .with(List.of(new Aircraft(8000, 590, 0, 29), new Aircraft(12000, -520, 0, 45)));
    Outcome.of(scene, Windows.settings(scene, Waveform.DVB_T, 0.25)).assertFindsTheAircraft();
  }

  @ParameterizedTest
  @CsvSource({"2, 30", "5, 36", "-4, 30", "-9, 30", "9, 45"})
  void anAircraftInATurnStaysOne(double accelerationMps2, double snrDb) {
    Scene scene =
        Preset.SLICE.scene(3).with(List.of(new Aircraft(8000, 100, accelerationMps2, snrDb + 6)));
    Outcome.of(scene, Windows.settings(scene, Waveform.ANY, 0.25)).assertFindsTheAircraft();
  }

  @Test
  void demodulationCancelsClutterBelowTheReferencesNoise() {
    Scene scene =
        Preset.DVB_T
            .scene(4)
            .with(new Scene.DvbT(2048, 4, Constellation.QAM16, 8))
            .with(new Antenna(18, 0, 2000), new Antenna(32, 22, 8000));
    Quality demodulated =
        Outcome.of(scene, Windows.settings(scene, Waveform.DVB_T, 0.1)).scan().quality();
    Quality raw = Outcome.of(scene, Windows.settings(scene, Waveform.ANY, 0.1)).scan().quality();
    assertThat(demodulated.referenceSnrDb()).isCloseTo(18, within(1.0));
    assertThat(demodulated.clutterSuppressionDb()).isCloseTo(32.4, within(1.5));
    assertThat(raw.clutterSuppressionDb()).isCloseTo(18, within(1.5));
  }

  @Test
  void aReferenceTooNoisyToDecideStillShowsTheAircraft() {
    Scene scene = Preset.DVB_T.scene(5).with(new Antenna(14, -10, 2000), new Antenna(12, 5, 8000));
    Scan scan =
        Outcome.of(scene, Windows.settings(scene, Waveform.DVB_T, 0.2))
            .assertFindsTheAircraft()
            .scan();
    assertThat(scan.mode()).contains("unclear");
  }

  @ParameterizedTest
  @CsvSource({"DAB", "NOISE"})
  void burstsAndAWhistleOnTheSurveillanceChannelHideNothing(Preset preset) {
    Scene scene = preset.scene(6);
    RadarSettings settings = Windows.settings(scene, Waveform.AUTO, 0.3);
    CpiWindow clean = Windows.first(scene, settings);
    Random random = new Random(6);
    Samples spoiled =
        edited(
            clean.surveillance().get(0),
            row -> {
              for (int t = 0; t < row.length(); t++) {
                boolean burst = t % 41_000 < 150;
                double added = 0.03 * Math.cos(0.7 * t) + (burst ? 3 * random.nextGaussian() : 0);
                row.add(t, (float) added, 0);
              }
            });
    Outcome.of(scene, with(clean, clean.reference(), spoiled), settings).assertFindsTheAircraft();
  }

  @ParameterizedTest
  @CsvSource({"DVB_T, 0.1", "DAB, 0.2"})
  void exchangedIAndQAreNamedAndCanBeUndone(Preset preset, double seconds) {
    Scene scene = preset.scene(7);
    RadarSettings settings = Windows.settings(scene, Waveform.AUTO, seconds);
    CpiWindow clean = Windows.first(scene, settings);
    Consumer<Row> exchange =
        row -> {
          for (int t = 0; t < row.length(); t++) {
            row.set(t, row.im(t), row.re(t));
          }
        };
    CpiWindow swapped =
        with(
            clean,
            edited(clean.reference(), exchange),
            edited(clean.surveillance().get(0), exchange));
    Outcome named = Outcome.of(scene, swapped, settings);
    assertThat(named.scan().noLockReason()).contains("add --swap-iq");
    assertThat(named.detections()).isEmpty();
    Outcome.of(
            scene,
            swapped,
            new RadarSettings(
                Waveform.AUTO,
                seconds,
                null,
                null,
                null,
                null,
                Estimator.REGIONS,
                0,
                true,
                null,
                null))
        .assertFindsTheAircraft();
  }

  @ParameterizedTest
  @CsvSource({"DVB_T, DVB_T, 0.03", "DAB, DAB, 0.12", "OFDM, OFDM, 0.0048"})
  void noiseDoesNotLock(Preset preset, Waveform waveform, double seconds) {
    Scene scene = preset.scene(8).with(new Antenna(-60, -60, 1000), new Antenna(-60, -60, 1000));
    Outcome outcome = Outcome.of(scene, Windows.settings(scene, waveform, seconds));
    assertThat(outcome.scan().noLockReason()).startsWith("No " + waveform.label() + " signal");
    assertThat(outcome.detections()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"270e3", "700e3"})
  void dabThatIsMistunedTooFarDoesNotLockOnARepeatOfItsPattern(double offsetHz) {
    Scene scene =
        Preset.DAB.scene(8).with(new Scene.Receiver(3.2e6, SampleFormat.CI16, offsetHz, 0, -30, 0));
    Scan scan = Outcome.of(scene, Windows.settings(scene, Waveform.DAB, 0.12)).scan();
    assertThat(scan.noLockReason()).contains("--channel-offset");
  }

  @Test
  void samplesThatWereDroppedUnmarkedAreNamed() {
    Scene scene = Preset.DAB.scene(9);
    RadarSettings settings = Windows.settings(scene, Waveform.DAB, 0.3);
    CpiWindow clean = Windows.first(scene, settings);
    Consumer<Row> drop = row -> row.copyTo(407_001, row, 400_000, row.length() - 407_001);
    CpiWindow cut =
        with(clean, edited(clean.reference(), drop), edited(clean.surveillance().get(0), drop));
    assertThat(new Scanner(MapRate.ALL).scan(cut, settings).noLockReason())
        .contains("dropped samples");
  }

  @Test
  void aSilentChannelIsNamed() {
    Scene scene = Preset.NOISE.scene(9);
    RadarSettings settings = Windows.settings(scene, Waveform.AUTO, 0.05);
    CpiWindow clean = Windows.first(scene, settings);
    Scan scan =
        new Scanner(MapRate.ALL)
            .scan(
                with(clean, clean.reference(), edited(clean.surveillance().get(0), Row::clear)),
                settings);
    assertThat(scan.noLockReason()).contains("surveillance channel holds no signal");
  }

  /** A stream that cuts out must still give figures that a report can hold. */
  @ParameterizedTest
  @CsvSource({"DVB_T, 0.05", "DAB, 0.2", "NOISE, 0.1", "OFDM, 0.0096"})
  void dropoutsGiveFiniteFigures(Preset preset, double seconds) {
    Scene scene = preset.scene(10);
    RadarSettings settings =
        Windows.settings(scene, preset == Preset.OFDM ? Waveform.OFDM : Waveform.AUTO, seconds);
    CpiWindow clean = Windows.first(scene, settings);
    Random random = new Random(10);
    for (int trial = 0; trial < 8; trial++) {
      int from = random.nextInt(clean.reference().count());
      int to = from + random.nextInt(clean.reference().count() - from);
      Samples reference =
          trial % 3 == 0
              ? clean.reference()
              : edited(clean.reference(), row -> row.clear(from, to));
      Samples surveillance =
          trial % 3 == 1
              ? clean.surveillance().get(0)
              : edited(clean.surveillance().get(0), row -> row.clear(from, to));
      Outcome outcome = Outcome.of(scene, with(clean, reference, surveillance), settings);
      assertThat(outcome.scan().quality() + " " + outcome.detections())
          .doesNotContain("NaN", "Infinity");
    }
  }

  @Test
  void aScanDependsOnNothingButItsWindow() {
    Scanner used = new Scanner(MapRate.ALL);
    for (Preset preset :
        List.of(Preset.DAB, Preset.SLICE, Preset.OFDM, Preset.DVB_T, Preset.DAB, Preset.SLICE)) {
      Scene scene = preset.scene(11);
      RadarSettings settings =
          preset == Preset.OFDM
              ? Windows.settings(scene, Waveform.OFDM, 0.0048)
              : Windows.settings(scene, Waveform.AUTO, preset == Preset.DVB_T ? 0.04 : 0.15);
      used.scan(Windows.first(preset.scene(12), settings), settings);
      CpiWindow window = Windows.first(scene, settings);
      byte[] fresh = new Scanner(MapRate.ALL).scan(window, settings).toBytes();
      assertThat(used.scan(window, settings).toBytes()).isEqualTo(fresh);
    }
  }

  @Test
  void aScanWithoutItsPictureIsOtherwiseTheSame() {
    Scene scene = Preset.OFDM.scene(13);
    RadarSettings settings = Windows.settings(scene, Waveform.OFDM, 0.0048);
    CpiWindow window = Windows.first(scene, settings);
    Scan drawn = new Scanner(MapRate.ALL).scan(window, settings);
    Scan plain = new Scanner(MapRate.NONE).scan(window, settings);
    assertThat(drawn.map()).isNotNull();
    assertThat(plain.map()).isNull();
    assertThat(plain).usingRecursiveComparison().ignoringFields("map").isEqualTo(drawn);
  }

  @Test
  void aScanSurvivesItsStoredForm() {
    Scene scene = Preset.OFDM.scene(13);
    Scan scan = Outcome.of(scene, Windows.settings(scene, Waveform.OFDM, 0.0048)).scan();
    assertThat(scan.regions()).isNotEmpty();
    assertThat(Scan.fromBytes(scan.toBytes())).usingRecursiveComparison().isEqualTo(scan);
  }

  private static CpiWindow with(CpiWindow window, Samples reference, Samples surveillance) {
    return new CpiWindow(
        0, 0, window.sampleRateHz(), window.frequencyHz(), reference, surveillance);
  }

  private static Samples edited(Samples samples, Consumer<Row> edit) {
    Row row = new Row(samples.count());
    samples.read(0, samples.count(), row);
    edit.accept(row);
    return Rows.samples(row);
  }
}
