package dev.tyto.radar.cpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Rows;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import dev.tyto.radar.simulate.scene.Scene.Antenna;
import dev.tyto.radar.simulate.scene.Scene.GainStep;
import dev.tyto.radar.simulate.scene.Scene.Receiver;
import dev.tyto.radar.simulate.scene.Scene.Side;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** FM, narrow signals, networks of masts and automatic gain. */
class SignalsTest {

  @Test
  void anFmStationIsRecognisedAndTakenFromBetweenLouderOnes() {
    Scene scene = Preset.FM.scene(1);

    Scan scan =
        Outcome.of(scene, Windows.settings(scene, Waveform.AUTO, 1))
            .assertFindsTheAircraft()
            .scan();

    assertThat(scan.waveform()).isEqualTo(Waveform.FM);
    assertThat(scan.quality().rangeCellM()).isBetween(1.4e3, 6e3);
  }

  @Test
  void noiseInTheFmBandIsNotTakenForAStation() {
    Scene scene = Preset.FM.scene(1).withNeighbours().with(new Scene.Noise(2e6));

    assertThat(Outcome.of(scene, Windows.settings(scene, Waveform.AUTO, 0.1)).scan().waveform())
        .isEqualTo(Waveform.ANY);
  }

  @Test
  void aPauseInSpeechWidensTheErrorsAndMakesNoTargets() {
    Scene scene =
        Preset.FM
            .scene(1)
            .withNeighbours()
            .with(new Scene.Fm(Scene.Programme.SPEECH))
            .with(Receiver.ideal(256e3, SampleFormat.CI16))
            .with(List.of(new Aircraft(60e3, 150, 0, 45)));

    List<Outcome> cpis = Watch.of(scene, Waveform.FM, 0.1, 60).cpis();

    List<Detection> all = cpis.stream().flatMap(cpi -> cpi.detections().stream()).toList();
    assertThat(all).hasSizeGreaterThan(12);

    // Noise alone gives a detection in about one CPI of a hundred.
    assertThat(cpis)
        .filteredOn(
            cpi ->
                cpi.detections().stream()
                    .anyMatch(
                        one ->
                            Math.abs(one.rangeM() - cpi.truth().get(0).rangeM())
                                > 5 * one.rangeStdM()))
        .hasSizeLessThan(4);
    DoubleSummaryStatistics stated =
        all.stream().mapToDouble(Detection::rangeStdM).summaryStatistics();
    assertThat(stated.getMax() / stated.getMin()).isGreaterThan(3);
  }

  @ParameterizedTest
  @CsvSource({"150e3, 250e3", "150e3, 2.4e6"})
  void aNarrowBandSetsTheCell(double bandwidthHz, double rateHz) {
    Scene scene =
        Preset.NOISE
            .scene(1)
            .with(new Scene.Noise(bandwidthHz))
            .with(Receiver.ideal(rateHz, SampleFormat.CI16))
            .with(List.of(new Aircraft(20e3, 150, 0, 45), new Aircraft(55e3, -90, 0, 28)));

    Scan scan =
        Outcome.of(scene, Windows.settings(scene, Waveform.ANY, 0.5))
            .assertFindsTheAircraft()
            .scan();

    assertThat(scan.quality().rangeCellM())
        .isCloseTo(Detection.LIGHT_MPS / bandwidthHz, within(200.0));
  }

  @Test
  void thePilotsRepeatsOfALoudEchoAreNoTargets() {
    Scene scene = Preset.SLICE.scene(1).with(List.of(new Aircraft(5e3, 80, 0, 62)));

    Outcome.of(scene, Windows.settings(scene, Waveform.ANY, 0.25)).assertFindsTheAircraft();
  }

  @Test
  void aMirrorImageThatDiffersBetweenTheTunersHidesNothing() {
    Scene scene =
        Preset.NOISE
            .scene(1)
            .with(new Antenna(52, 12, 2e3), new Antenna(44, 19, 15e3))
            .with(List.of(new Aircraft(9e3, 80, 0, 27)));
    RadarSettings settings = Windows.settings(scene, Waveform.ANY, 0.25);
    CpiWindow clean = Windows.first(scene, settings);
    Row row = new Row(clean.reference().count());
    clean.surveillance().get(0).read(0, clean.reference().count(), row);
    for (int t = 0; t < row.length(); t++) {
      row.set(t, row.get(t).plus(row.get(t).conj().times(0.05)));
    }

    Outcome.of(
            scene,
            new CpiWindow(
                0,
                0,
                clean.sampleRateHz(),
                clean.frequencyHz(),
                clean.reference(),
                Rows.samples(row)),
            settings)
        .assertFindsTheAircraft();
  }

  @Test
  void eachMastOfANetworkIsReportedAsADirectPath() {
    Scene scene = Preset.NETWORK.scene(1);

    Scan scan = Outcome.of(scene, Windows.settings(scene, Waveform.DAB, 0.48)).scan();

    for (Scene.Mast mast : scene.masts()) {
      assertThat(scan.quality().directPaths())
          .anyMatch(
              path ->
                  Math.abs(path.rangeM() - mast.rangeM()) < 20
                      && Math.abs(path.referenceDb() - mast.referenceDb()) < 1
                      && Math.abs(path.surveillanceDb() - mast.surveillanceDb()) < 2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "DAB, REFERENCE, -3",
    "DAB, SURVEILLANCE, 1",
    "DAB, SURVEILLANCE, -6",
    "NOISE, REFERENCE, 1",
    "NOISE, SURVEILLANCE, -3"
  })
  void stepsOfGainGiveALoudEchoNoSidelobes(Preset preset, Side side, double gainDb) {
    Scene scene =
        preset
            .scene(1)
            .with(List.of(new Aircraft(9e3, 80, 0, 56), new Aircraft(15e3, -50, 0, 28)))
            .withGainSteps(new GainStep(side, 0.0213, gainDb, 0.0471));

    Outcome.of(scene, Windows.settings(scene, Waveform.AUTO, 0.25)).assertFindsTheAircraft();
  }
}
