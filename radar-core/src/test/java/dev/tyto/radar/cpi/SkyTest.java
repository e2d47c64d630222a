package dev.tyto.radar.cpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.settings.Estimator;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Airframe;
import dev.tyto.radar.simulate.scene.Clutter;
import dev.tyto.radar.simulate.scene.Rotor;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import dev.tyto.radar.simulate.scene.Scene.Antenna;
import dev.tyto.radar.simulate.scene.Scene.Receiver;
import dev.tyto.radar.track.Track;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Aircraft and clutter as they really are. */
class SkyTest {
  /** A megahertz at UHF is cheap to simulate, and has cells of 300 m and 1 m/s in half a second. */
  private static final Scene NARROW =
      Preset.NOISE
          .scene(1)
          .with(new Scene.Noise(0.9e6))
          .with(Receiver.ideal(1e6, SampleFormat.CI16));

  /** DVB-T's blocks come 893 times a second, which is 451 m/s here. */
  @Test
  void airlinersBeyondHalfTheBlockRateAreFoundAndNotTheirAliases() {
    Scene scene =
        Preset.DVB_T
            .scene(1)
            .with(
                List.of(
                    new Aircraft(9e3, 260, 0, 40),
                    new Aircraft(21e3, -449, 0, 50),
                    new Aircraft(33e3, 590, 0, 38)));

    Outcome.of(scene, Windows.settings(scene, Waveform.DVB_T, 0.1)).assertFindsTheAircraft();
  }

  @Test
  void anEchoBeyondThePrefixIsFound() {
    Scene scene =
        Preset.DVB_T
            .scene(1)
            .with(new Scene.DvbT(2048, 32, Constellation.QAM16, 8))
            .with(List.of(new Aircraft(60e3, 120, 0, 42)));
    RadarSettings settings =
        new RadarSettings(
            Waveform.DVB_T, 0.05, null, 70e3, null, null, Estimator.REGIONS, 0, false, null, null);

    Outcome.of(scene, settings).assertFindsTheAircraft();
  }

  @Test
  void anEchoFasterThanMaxRateIsReportedNowhere() {
    Scene scene =
        Preset.DVB_T
            .scene(1)
            .with(List.of(new Aircraft(9e3, 400, 0, 50), new Aircraft(15e3, 90, 0, 40)));
    RadarSettings settings =
        new RadarSettings(
            Waveform.DVB_T, 0.1, null, null, 150.0, null, Estimator.REGIONS, 0, false, null, null);

    assertThat(Outcome.of(scene, settings).detections())
        .singleElement()
        .matches(one -> Math.abs(one.rangeRateMps() - 90) < 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-25, 8, 17})
  void anAircraftThatCrossesManyRateCellsIsOneDetectionWithItsAcceleration(double mps2) {
    Scene scene = NARROW.with(List.of(new Aircraft(8e3, 120, mps2, 28)));

    Outcome outcome =
        Outcome.of(scene, Windows.settings(scene, Waveform.ANY, 0.5)).assertFindsTheAircraft();

    assertThat(outcome.detections().get(0).accelerationMps2()).isCloseTo(mps2, within(1.5));
  }

  @Test
  void aPropellersLinesGiveItsBladeRateAndNoTracks() {
    Airframe light = Airframe.POINT.withPropeller(new Rotor(2, 41, 300), -6);
    Scene scene =
        NARROW.with(
            List.of(new Aircraft(8e3, 60, 0, 45).with(light), new Aircraft(19e3, -200, 0, 45)));

    Watch watch = Watch.of(scene, Waveform.ANY, 0.5, 5).assertOneTrackEach();

    assertThat(watch.lastTracks())
        .extracting(track -> Math.round(track.bladeRateHz()))
        .containsExactlyInAnyOrder(82L, 0L);
  }

  @Test
  void turbinesAndMountainsNeitherHideAnAircraftNorBecomeTracks() {
    Scene scene =
        NARROW
            .with(List.of(new Aircraft(20e3, 70, 0, 26), new Aircraft(72e3, -130, 0, 26)))
            .withClutter(
                new Clutter.Turbine(6e3, new Rotor(3, 0.3, 100), 55),
                new Clutter.Turbine(7e3, new Rotor(3, 0.27, 80), 45),
                new Clutter.Mountain(70e3, 5e3, 12));

    Watch.of(scene, Waveform.ANY, 0.5, 10).assertOneTrackEach();
  }

  @Test
  void aCrowdOfLoudCarsHidesNoFaintAircraft() {
    Random random = new Random(1);
    Clutter[] cars =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    new Clutter.Car(
                        random.nextDouble(900, 6e3),
                        (i % 2 * 2 - 1) * random.nextDouble(10, 55),
                        random.nextDouble(30, 46),
                        100))
            .toArray(Clutter[]::new);
    Scene scene = NARROW.with(List.of(new Aircraft(20e3, 40, 0, 26))).withClutter(cars);

    assertThat(Outcome.of(scene, Windows.settings(scene, Waveform.ANY, 0.25)).detections())
        .filteredOn(one -> one.rangeM() > 7e3)
        .singleElement()
        .matches(one -> Math.abs(one.rangeM() - 20e3) < 150);
  }

  @Test
  void aTrackKeepsItsIdThroughZeroDoppler() {
    Scene scene = NARROW.with(List.of(new Aircraft(9e3, -13, 3.5, 35)));

    Watch watch = Watch.of(scene, Waveform.ANY, 0.5, 14).assertOneTrackEach();

    assertThat(watch.cpis()).anyMatch(cpi -> cpi.detections().isEmpty());
  }

  @Test
  void anAircraftThatFewCpisReportIsTrackedByItsCandidates() {
    Scene scene = NARROW.with(List.of(new Aircraft(9e3, 80, 0, 18.3)));

    Watch watch = Watch.of(scene, Waveform.ANY, 0.25, 20).assertOneTrackEach();

    assertThat(watch.cpis()).filteredOn(cpi -> cpi.detections().isEmpty()).hasSizeGreaterThan(10);
  }

  @Test
  void aLargeAircraftInRoughAirIsOneTrackWhoseStatedErrorsAreTrue() {
    Scene scene =
        NARROW.with(
            List.of(new Aircraft(9e3, 80, 0, 48).with(Airframe.body(5, 50).inRoughAir(0.4))));

    Watch watch = Watch.of(scene, Waveform.ANY, 0.5, 16).assertOneTrackEach();

    double squares = 0;
    for (int cpi = 8; cpi < 16; cpi++) {
      Track track = watch.tracks().get(cpi).get(0);
      double off =
          track.state().rangeRateMps() - watch.cpis().get(cpi).truth().get(0).rangeRateMps();
      squares += off * off / track.error().rate();
    }
    assertThat(Math.sqrt(squares / 8)).isBetween(0.3, 2.0);
  }

  @Test
  void aWeakerAircraftInTrailIsNoMultipath() {
    Scene scene =
        Preset.DAB
            .scene(1)
            .with(List.of(new Aircraft(9e3, 80, 0, 42), new Aircraft(11.4e3, 80, 0, 30)));

    Outcome.of(scene, Windows.settings(scene, Waveform.DAB, 0.25)).assertFindsTheAircraft();
  }

  @Test
  void theReferencesOwnMultipathMakesNoSecondAircraft() {
    Scene scene =
        NARROW
            .with(new Antenna(40, 26, 6e3), new Antenna(24, 19, 15e3))
            .with(List.of(new Aircraft(9e3, 80, 0, 50)));

    assertThat(Outcome.of(scene, Windows.settings(scene, Waveform.ANY, 0.25)).detections())
        .hasSize(1);
  }
}
