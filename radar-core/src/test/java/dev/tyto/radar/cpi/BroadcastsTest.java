package dev.tyto.radar.cpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.settings.Estimator;
import dev.tyto.radar.settings.OfdmLayout;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import dev.tyto.radar.simulate.scene.Scene.Antenna;
import dev.tyto.radar.simulate.scene.Scene.Receiver;
import dev.tyto.radar.waveform.Mode;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every waveform, in its modes, through receivers with their errors. */
class BroadcastsTest {
  private static final List<Aircraft> NEAR =
      List.of(new Aircraft(1100, 140, 0, 42), new Aircraft(1900, -95, 0, 40));

  @ParameterizedTest
  @CsvSource({
    "8192,  4, QAM64, 8, 9142857.142857143,    4300,    7,     0",
    "8192,  8, QAM16, 7,           8000000, -167000,  -45, -5000",
    "8192, 16, QPSK,  6,          10000000,   31000,  100,   800",
    "8192, 32, QAM64, 8,           8000000,    -900,   -2,    -1",
    "2048,  4, QPSK,  8, 9142857.142857143,   55000,   90,     3",
    "2048,  8, QAM64, 6, 6857142.857142857,       0,    0,     0",
    "2048, 16, QAM64, 7,          12500000,  -20000, -120,  9000",
    "2048, 32, QAM16, 8,          20000000,    7000,   12,   -40"
  })
  void dvbtIsRecognisedInEveryMode(
      int fftSize,
      int guard,
      Constellation constellation,
      int channelMhz,
      double rate,
      double offsetHz,
      double ppm,
      int skew) {
    Scene scene =
        Preset.DVB_T
            .scene(fftSize + guard)
            .with(new Scene.DvbT(fftSize, guard, constellation, channelMhz))
            .with(new Receiver(rate, SampleFormat.CI16, offsetHz, ppm, -20, skew))
            .with(new Antenna(36, 15, 1200), new Antenna(25, 20, 1500))
            .with(NEAR);
    Scan scan =
        Outcome.of(scene, Windows.settings(scene, Waveform.AUTO, 0.06))
            .assertFindsTheAircraft()
            .scan();
    assertThat(scan.mode())
        .isEqualTo(
            "%dk, guard 1/%d, %s, %d MHz",
            fftSize / 1024, guard, Mode.name(constellation), channelMhz);
    assertMeasured(scan, scene);
  }

  @ParameterizedTest
  @CsvSource({
    "2048000, CU8,  -8700,  39,  1234, 30",
    "2400000, CI8,  21500, -95, -3000, 25",
    "2048000, CF32,    10,   0,     0,  9",
    "6000000, CI16,  -480,   2,     7, 35"
  })
  void dabIsRecognisedAtAnyRate(
      double rate, SampleFormat format, double offsetHz, double ppm, int skew, double referenceDb) {
    Scene scene =
        Preset.DAB
            .scene(skew)
            .with(new Receiver(rate, format, offsetHz, ppm, -20, skew))
            .with(new Antenna(referenceDb, referenceDb - 16, 3000), new Antenna(22, 18, 30e3));
    Scan scan =
        Outcome.of(scene, Windows.settings(scene, Waveform.AUTO, 0.25))
            .assertFindsTheAircraft()
            .scan();
    assertThat(scan.waveform()).isEqualTo(Waveform.DAB);
    assertMeasured(scan, scene);
  }

  @ParameterizedTest
  @CsvSource({
    "  64,  50,  32, QPSK,   16,      0,   0,   0, 30",
    "  64,  50,  32, QPSK,   16,   1700,  20,  -9,  7",
    "  64,  50,  32, QAM16,  16, -11000, -30,  20, 28",
    "  64,  52,  32, QAM64,  40,    300,   5,   0, 35",
    "  96,  71,  40, QAM16,  32,  -2500,  60,   5, 30",
    " 128, 128,  32, QPSK,   24,    200,   0,   0, 25",
    " 512, 400, 128, QAM64,  48,   3000,  80, -70, 38"
  })
  void plainOfdmNeedsNoPilots(
      int fftSize,
      int carriers,
      int prefix,
      Constellation constellation,
      int blocks,
      double offsetHz,
      double ppm,
      int skew,
      double referenceDb) {
    double rate = 5000.0 * fftSize;
    double reachM = 3e8 * prefix / rate;
    Scene scene =
        Preset.OFDM
            .scene(carriers)
            .with(new Scene.Ofdm(new OfdmLayout(fftSize, carriers, prefix, constellation), rate))
            .with(new Receiver(rate, SampleFormat.CF32, offsetHz, ppm, -200, skew))
            .with(
                new Antenna(referenceDb, referenceDb - 25, reachM / 4),
                new Antenna(22, 12, reachM / 2))
            .with(
                List.of(
                    new Aircraft(0.3 * reachM, 110, 0, 51),
                    new Aircraft(0.8 * reachM, -80, 0, 53)));
    Outcome.of(scene, Windows.settings(scene, Waveform.OFDM, blocks * (fftSize + prefix) / rate))
        .assertFindsTheAircraft();
  }

  @ParameterizedTest
  @CsvSource({"SLICE, AUTO, 0.25", "NOISE, AUTO, 0.25", "DAB, ANY, 0.25", "DVB_T, ANY, 0.1"})
  void anySignalServesAsItsOwnReference(Preset preset, Waveform asked, double seconds) {
    Scene scene = preset.scene(5);
    Scan scan =
        Outcome.of(scene, Windows.settings(scene, asked, seconds)).assertFindsTheAircraft().scan();
    assertThat(scan.waveform()).isEqualTo(Waveform.ANY);
    assertThat(scan.quality().skewSamples()).isEqualTo(scene.receiver().skewSamples());
  }

  @ParameterizedTest
  @CsvSource({
    "DAB, 8e6, -1712e3, DAB, 0.15",
    "DVB_T, 20e6, 4e6, DVB_T, 0.1",
    "NOISE, 6e6, 1.5e6, ANY, 0.15"
  })
  void aChannelOffCentreKeepsItsOwnFrequency(
      Preset preset, double rate, double offsetHz, Waveform found, double seconds) {
    Scene scene = preset.scene(6).with(new Receiver(rate, SampleFormat.CI16, offsetHz, 3, -25, 0));
    RadarSettings settings =
        new RadarSettings(
            Waveform.AUTO,
            seconds,
            null,
            null,
            null,
            null,
            Estimator.REGIONS,
            offsetHz,
            false,
            null,
            null);
    Scan scan = Outcome.of(scene, settings).assertFindsTheAircraft().scan();
    assertThat(scan.waveform()).isEqualTo(found);
    assertThat(scan.frequencyHz()).isCloseTo(scene.frequencyHz() + offsetHz, within(20e3));
  }

  private static void assertMeasured(Scan scan, Scene scene) {
    assertThat(scan.quality().offsetHz()).isCloseTo(scene.receiver().offsetHz(), within(30.0));
    assertThat(scan.quality().clockPpm()).isCloseTo(scene.receiver().clockPpm(), within(0.5));
    assertThat(scan.quality().skewSamples()).isEqualTo(scene.receiver().skewSamples());
  }
}
