package dev.tyto.cli.display;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import dev.tyto.cli.Invocation;
import dev.tyto.cli.simulate.SceneFiles;
import dev.tyto.cli.simulate.SceneOptions;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What tyto process writes of the array scene, when one whip's channel is silent. */
class BearingOutputsTest {
  private static final int CPIS = 4;
  private static final double CPI_SECONDS = 0.2;
  private static final Scene SCENE = Preset.ARRAY.scene(1);
  private static final List<Aircraft> TRUTH = SCENE.truthAt((CPIS - 0.5) * CPI_SECONDS);

  /** Four deviations, at the scene's weakest echo. */
  private static final double ERROR_DEG = 5;

  private static Path folder;
  private static String said;

  @BeforeAll
  static void process(@TempDir Path temporary) throws IOException {
    folder = temporary;
    SceneFiles capture = SceneFiles.named(folder.resolve("array"));
    capture.write(
        SCENE, Math.round(CPIS * CPI_SECONDS * SCENE.receiver().sampleRateHz()), share -> {});
    byte[] samples = Files.readAllBytes(capture.data());
    for (int at = 6; at < samples.length; at += 10) {
      Arrays.fill(samples, at, at + 2, (byte) 128);
    }
    Files.write(capture.data(), samples);
    said =
        Invocation.of(
                "process",
                capture.meta(),
                "--cpi=" + CPI_SECONDS,
                SceneOptions.typed(SceneOptions.of(SCENE)),
                List.of(
                    "--out",
                    folder.resolve("rows.csv"),
                    "--tracks",
                    folder.resolve("tracks.jsonl")),
                List.of("--report", folder.resolve("r.html")))
            .succeeded()
            .err();
  }

  @Test
  void theConsoleNamesTheChannelOnce() {
    assertThat(said).containsOnlyOnce("The element on channel 3 has no signal");
  }

  @Test
  void bearingsAreTheCsvsLastColumnsAndOnTheTracks() throws IOException {
    List<String> rows = Files.readAllLines(folder.resolve("rows.csv"));
    JsonNode tracks =
        Invocation.json(Files.readAllLines(folder.resolve("tracks.jsonl")).get(CPIS - 1))
            .get("tracks");

    assertThat(rows.get(0)).endsWith(",bearingDeg,bearingStdDeg");
    assertThat(rows.get(1)).matches(".*,[0-9.]+,[0-9.]+");
    for (Aircraft aircraft : TRUTH) {
      assertThat(tracks)
          .anySatisfy(
              track -> {
                assertThat(track.get("rangeM").asDouble())
                    .isCloseTo(aircraft.rangeM(), within(50.0));
                assertThat(
                        Math.IEEEremainder(
                            track.get("bearingDeg").asDouble() - aircraft.bearingDeg(), 360))
                    .isCloseTo(0, within(ERROR_DEG));
              });
    }
  }

  @Test
  void thePageDrawsEachAircraftAtItsRangeAndBearing() {
    try (Chromium chromium = new Chromium()) {
      Page page =
          chromium.open(
              folder.resolve("r.html").toUri().toString(),
              new Browser.NewPageOptions().setViewportSize(1280, 760));

      assertThat(page.locator("#problem")).containsText("Channel 3 is silent");
      assertThat(page.locator("#tracks-panel th").nth(2)).isVisible();
      for (Aircraft aircraft : TRUTH) {
        assertThat(isMarked(page, aircraft.bearingDeg(), aircraft.rangeM()))
            .as("%s", aircraft)
            .isTrue();
        assertThat(isMarked(page, (aircraft.bearingDeg() + 180) % 360, aircraft.rangeM()))
            .isFalse();
      }
      page.setViewportSize(360, 740);
      assertThat(page.locator("#bearings canvas")).isVisible();
      page.waitForFunction("document.documentElement.scrollWidth === 360");
      assertThat(chromium.errors).isEmpty();
    }
  }

  /** Whether a coloured pixel lies where the axes' labels put this place. */
  private static boolean isMarked(Page page, double bearingDeg, double rangeM) {
    return (Boolean)
        page.evaluate(
            """
            ([degrees, km]) => {
              const canvas = document.querySelector("#bearings canvas");
              const top = [...document.querySelectorAll("#bearings .tick")].at(-1);
              const topY = top.transform.baseVal[0].matrix.f;
              const y = canvas.height + (topY - canvas.height) * km / Number(top.textContent);
              const x = canvas.width * degrees / 360;
              const patch = new OffscreenCanvas(6, 6).getContext("2d");
              patch.drawImage(canvas, 3 - x, 3 - y);
              const data = patch.getImageData(0, 0, 6, 6).data;
              return data.some((green, i) => i % 4 === 1 && green > 150 && green - data[i + 1] > 30);
            }""",
            List.of(bearingDeg, rangeM / 1e3));
  }
}
