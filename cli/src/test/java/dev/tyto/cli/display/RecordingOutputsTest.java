package dev.tyto.cli.display;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import dev.tyto.cli.Tyto;
import dev.tyto.cli.simulate.SceneFiles;
import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The CSV, tracks and page that tyto process writes of two aircraft within one resolution cell. */
class RecordingOutputsTest {
  private static final String NAME = "=1+1<!--<script><img src=x onerror=alert(1)>";
  private static final int CPIS = 5;
  private static final Scene SCENE =
      Preset.DAB
          .scene(1)
          .with(List.of(new Aircraft(12_000, -90, 0, 48), new Aircraft(12_130, -87, 0, 47)));

  private static Path folder;
  private static SceneFiles capture;

  @BeforeAll
  static void process(@TempDir Path temporary) {
    folder = temporary;
    capture = SceneFiles.named(folder.resolve(NAME));
    capture.write(SCENE, Math.round(CPIS * 0.25 * SCENE.receiver().sampleRateHz()), share -> {});
    run(0, "--out", file("rows.CSV"), "--tracks", file("tracks.jsonl"), "--report", file("r.html"));
  }

  @Test
  void csvHasARowForEachDetectionAndNoFormula() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("rows.CSV"));
    assertThat(lines.get(0)).startsWith("receiver,stream,cpi,time,rangeM,");
    assertThat(lines.subList(1, lines.size()))
        .hasSize(2 * CPIS)
        .allMatch(line -> line.startsWith("'" + NAME + ","));
  }

  @Test
  void eachAircraftGetsATrack() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("tracks.jsonl"));
    JsonNode tracks = new ObjectMapper().readTree(lines.get(CPIS - 1)).get("tracks");
    assertThat(tracks).hasSize(2);
    for (Aircraft aircraft : lastTruth()) {
      assertThat(tracks)
          .anySatisfy(
              track -> {
                assertThat(track.get("rangeM").asDouble())
                    .isCloseTo(aircraft.rangeM(), within(20.0));
                assertThat(track.get("dopplerHz").asDouble()).isCloseTo(hz(aircraft), within(0.5));
              });
    }
  }

  @Test
  void thePageStandsAloneFitsAPhoneAndShowsThePairAsTwo() throws IOException {
    try (Chromium chromium = new Chromium()) {
      String address = folder.resolve("r.html").toUri().toString();
      Page page = chromium.open(address, new Browser.NewPageOptions().setViewportSize(360, 740));
      assertThat(page.locator("h1")).hasText("Tyto " + NAME + ".sigmf-meta");
      assertThat(page.locator("#state")).hasText("Locked");
      assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(360);

      page.locator("#tracks tr").first().click();
      page.locator("#zoom-in").click();
      MapOnScreen map = new MapOnScreen(page);
      Aircraft one = lastTruth().get(0);
      Aircraft other = lastTruth().get(1);
      assertThat(map.shows(MapOnScreen.MARK, one.rangeM(), hz(one), 6)).isTrue();
      assertThat(map.shows(MapOnScreen.MARK, other.rangeM(), hz(other), 6)).isTrue();
      assertThat(map.pointAt(one.rangeM(), hz(one)))
          .startsWith("Detection: ")
          .isNotEqualTo(map.pointAt(other.rangeM(), hz(other)));

      page.mouse().wheel(0, -3000);
      page.waitForCondition(() -> map.rangeSpanM() < 300);
      assertThat(map.rangeSpanM()).as("one cell of DAB").isCloseTo(195, within(5.0));
      page.locator("#zoom-reset").click();
      String single = map.pixels();
      page.locator("#hold").check();
      assertThat(map.pixels().equals(single)).isFalse();
      assertThat(chromium.requests).containsExactly(address);
      assertThat(chromium.errors).isEmpty();
    }
  }

  @Test
  void thePageNamesATroubleAndWhatToDo() throws IOException {
    run(0, "--rate=2.4MHz", "--out", file("wrong.jsonl"), "--report", file("wrong.html"));

    try (Chromium chromium = new Chromium()) {
      Page page =
          chromium.open(
              folder.resolve("wrong.html").toUri().toString(), new Browser.NewPageOptions());
      assertThat(page.locator("#state")).hasText("Trouble");
      assertThat(page.locator("#problem")).containsText("about 2.048MHz");
      assertThat(page.locator("#health")).containsText("CPIs with trouble4");
      assertThat(chromium.errors).isEmpty();
    }
  }

  @Test
  void aWrongOutputIsRefusedBeforeAnyFileIsEmptied() throws IOException {
    Path earlier = Files.writeString(folder.resolve("earlier.csv"), "kept");
    String out = earlier.toString();

    assertThat(run(2, "--out", out, "--report", file("./earlier.csv"))).contains("its own file");
    assertThat(run(2, "--out", out, "--report", file("no/r.html"))).contains("does not exist");
    assertThat(run(2, "--out", out, "--report", capture.data().toString())).contains("overwritten");
    for (String name : List.of("other.cs16", "other.cfile", "other.cu8")) {
      Files.writeString(folder.resolve(name), "samples");
      assertThat(run(2, "--out", file(name))).contains("overwritten");
    }
    assertThat(run(2, "--out", out, "--tracks", file("t.csv"))).contains("not CSV");
    assertThat(run(2, "--tracks", "-")).contains("Standard output can take only one");
    assertThat(earlier).hasContent("kept");
  }

  private static List<Aircraft> lastTruth() {
    return SCENE.truthAt((CPIS - 0.5) * 0.25);
  }

  private static double hz(Aircraft aircraft) {
    return -aircraft.rangeRateMps() * SCENE.frequencyHz() / Detection.LIGHT_MPS;
  }

  private static String file(String name) {
    return folder.resolve(name).toString();
  }

  private static String run(int exitCode, String... options) {
    String[] common = {"process", capture.meta().toString(), "--cpi", "0.25", "--receiver", NAME};
    String[] arguments = Stream.of(common, options).flatMap(Stream::of).toArray(String[]::new);
    StringWriter said = new StringWriter();
    assertThat(Tyto.commandLine(arguments).setErr(new PrintWriter(said)).execute(arguments))
        .as("%s", said)
        .isEqualTo(exitCode);
    return said.toString();
  }
}
