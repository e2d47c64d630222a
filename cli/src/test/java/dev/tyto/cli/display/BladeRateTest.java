package dev.tyto.cli.display;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import dev.tyto.cli.Invocation;
import dev.tyto.cli.simulate.SceneFiles;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Airframe;
import dev.tyto.radar.simulate.scene.Rotor;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BladeRateTest {
  /** Two blades at 40 turns a second pass at 80 Hz. */
  private static final Airframe LIGHT = Airframe.POINT.withPropeller(new Rotor(2, 40, 300), -6);

  @Test
  void aPropellersBladeRateIsInTheCsvAndOnThePage(@TempDir Path folder) throws IOException {
    Scene scene = Preset.DAB.scene(1).with(List.of(new Aircraft(12_000, -70, 0, 45).with(LIGHT)));
    SceneFiles capture = SceneFiles.named(folder.resolve("capture"));
    capture.write(scene, Math.round(2.6 * scene.receiver().sampleRateHz()), share -> {});
    Path csv = folder.resolve("rows.csv");
    Path html = folder.resolve("report.html");

    Invocation.of("process", capture.meta(), "--cpi=0.5", "--out", csv, "--report", html)
        .succeeded();

    List<String> lines = Files.readAllLines(csv);
    int column = List.of(lines.get(0).split(",", -1)).indexOf("bladeRateHz");
    assertThat(Double.parseDouble(lines.get(lines.size() - 1).split(",", -1)[column]))
        .isCloseTo(80, within(0.5));
    try (Chromium chromium = new Chromium()) {
      Page page = chromium.open(html.toUri().toString(), new Browser.NewPageOptions());
      assertThat(page.locator("#tracks td:last-child")).hasText("80");
    }
  }
}
