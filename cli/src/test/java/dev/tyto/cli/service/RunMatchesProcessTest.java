package dev.tyto.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.cli.Invocation;
import dev.tyto.cli.simulate.SceneFiles;
import dev.tyto.cli.simulate.SceneOptions;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 4, unit = TimeUnit.MINUTES)
class RunMatchesProcessTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0} in chunks of {2}, at parallelism {3}")
  @CsvSource({"OFDM, 0.5, 777, 1", "OFDM, 0.5, 100000, 3", "DVB_T, 0.8, 230400, 2"})
  void runGivesTheReportsOfProcess(Preset preset, double seconds, int chunkSamples, int parallelism)
      throws IOException {
    Scene scene = preset.scene(1);
    SceneFiles files = SceneFiles.named(folder.resolve("scene"));
    files.write(scene, Math.round(seconds * scene.receiver().sampleRateHz()), share -> {});
    List<String> radar = new ArrayList<>();
    SceneOptions.of(scene).forEach((name, value) -> radar.add("--" + name + "=" + value));
    Path page = folder.resolve("page.html");
    Path processedPage = folder.resolve("processed.html");

    List<JsonNode> processed =
        Invocation.of("process", files.meta(), radar, "--report=" + processedPage).reports();
    List<JsonNode> run =
        Invocation.of(
                "run",
                files.meta(),
                radar,
                "--chunk-samples",
                chunkSamples,
                "--parallelism",
                parallelism,
                "--report=" + page)
            .reports();

    assertThat(processed)
        .hasSizeGreaterThan(2)
        .allMatch(report -> !report.get("detections").isEmpty());
    assertThat(run).isEqualTo(processed);
    assertThat(maps(page)).isEqualTo(maps(processedPage)).isEqualTo(processed.size());
  }

  private static long maps(Path page) throws IOException {
    return Pattern.compile("\"map\":\\{").matcher(Files.readString(page)).results().count();
  }
}
