package dev.tyto.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.settings.OfdmLayout;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.Simulator;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.schemas.CpiReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A cheap scene at a rate that a dongle has, which a mock receiver plays round and round. */
record Air(Scene scene, List<byte[]> channels) {
  static final int RATE_HZ = 300_000;
  static final int CPI_SAMPLES = 512 * 96;

  /** The seam spoils one CPI in so many. */
  static final int SAMPLES = 16 * CPI_SAMPLES;

  static final String SETTINGS =
      """
      waveform = ofdm
      fft-size = 64
      carriers = 50
      prefix = 32
      blocks = 512
      rate = 300kHz
      frequency = 2GHz
      """;

  private static final double RANGE_SLACK_M = 500;
  private static final double RATE_SLACK_MPS = 0.5;

  static Air of(SampleFormat format) {
    Scene scene =
        Preset.OFDM
            .scene(1)
            .with(
                List.of(
                    new Scene.Aircraft(9e3, 80, 0, 36, 100),
                    new Scene.Aircraft(21e3, -130, 0, 33, 100)))
            .with(new Scene.Ofdm(new OfdmLayout(64, 50, 32, Constellation.QPSK), RATE_HZ))
            .with(Scene.Receiver.ideal(RATE_HZ, format));
    Simulator simulator = new Simulator(scene);
    List<byte[]> channels = simulator.buffers(SAMPLES);
    simulator.read(channels, SAMPLES);
    return new Air(scene, channels);
  }

  /** As STEM.0 and STEM.1. */
  Path save(Path stem) throws IOException {
    for (int channel = 0; channel < channels.size(); channel++) {
      Files.write(Path.of(stem + "." + channel), channels.get(channel));
    }
    return stem;
  }

  /** The reports have nine in ten of the aircraft, and little else. A few CPIs hold the seam. */
  void assertFoundIn(List<CpiReport> reports) {
    List<Scene.Aircraft> truth = scene.truthAt(SAMPLES / 2.0 / RATE_HZ);
    long found = 0;
    for (CpiReport report : reports) {
      found +=
          truth.stream()
              .filter(
                  aircraft ->
                      report.getDetections().stream()
                          .anyMatch(
                              echo ->
                                  Math.abs(echo.getRangeM() - aircraft.rangeM()) < RANGE_SLACK_M
                                      && Math.abs(echo.getRangeRateMps() - aircraft.rangeRateMps())
                                          < RATE_SLACK_MPS))
              .count();
    }
    long detections = reports.stream().mapToLong(report -> report.getDetections().size()).sum();
    String name = reports.get(0).getReceiver();
    System.out.printf(
        "%s: %d of %d echoes, in %d detections%n",
        name, found, truth.size() * reports.size(), detections);
    assertThat(10 * found).as(name).isGreaterThanOrEqualTo(9L * truth.size() * reports.size());
    assertThat(10 * found).as(name).isGreaterThanOrEqualTo(8 * detections);
  }
}
