package dev.tyto.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.cli.Invocation;
import dev.tyto.cli.input.Capture;
import dev.tyto.cli.simulate.SceneFiles;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 4, unit = TimeUnit.MINUTES)
class SharedSamplesTest {
  private static final double CPI_SECONDS = 1;
  private static final int CPIS = 3;
  private static final String CONFIG =
      """
      [roof]
      waveform = fm
      cpi = 1

      [east]
      samples-from = roof
      channel-offset = -600kHz
      """;

  @TempDir Path folder;

  @Test
  void theJobFindsOneAircraftOnTwoStationsOfOneCapture() {
    Scene scene = Preset.FM.scene(1, 1);
    SceneFiles files = SceneFiles.named(folder.resolve("scene"));
    files.write(scene, Math.round((CPIS + 0.1) * scene.receiver().sampleRateHz()), share -> {});
    Path config = Capture.write(folder.resolve("tyto.conf"), CONFIG);

    List<JsonNode> run = Invocation.of("run", files.meta(), "--config", config).reports();

    assertFinds(of("roof", run), scene);
    assertFinds(of("east", run), scene.tunedTo(scene.neighbours().get(0)));
    assertThat(Invocation.of("process", files.meta(), "--config", config).reports())
        .containsExactlyInAnyOrderElementsOf(run);
  }

  private static List<JsonNode> of(String receiver, List<JsonNode> reports) {
    return reports.stream()
        .filter(report -> report.get("receiver").asText().equals(receiver))
        .toList();
  }

  /** Within half a cell, which the other station's echo of the same aircraft is not. */
  private static void assertFinds(List<JsonNode> reports, Scene station) {
    assertThat(reports).hasSize(CPIS);
    for (JsonNode report : reports) {
      Aircraft truth = station.truthAt((report.get("cpi").asInt() + 0.5) * CPI_SECONDS).get(0);
      JsonNode quality = report.get("quality");
      assertThat(report.get("detections"))
          .as("%s in %s", truth, report)
          .anyMatch(
              echo ->
                  Math.abs(echo.get("rangeM").asDouble() - truth.rangeM())
                          < quality.get("rangeCellM").asDouble() / 2
                      && Math.abs(echo.get("rangeRateMps").asDouble() - truth.rangeRateMps())
                          < quality.get("rateCellMps").asDouble() / 2);
    }
  }
}
