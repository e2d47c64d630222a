package dev.tyto.cli.display;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.tyto.radar.domain.Detection.LIGHT_MPS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import dev.tyto.cli.Served;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.cli.kafka.ChunkPublisher;
import dev.tyto.cli.simulate.SimulatedReceiver;
import dev.tyto.io.ChunkSet;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import dev.tyto.schemas.IqChunk;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One run of tyto demo, as a browser, a client of blah2 and Flink's dashboard see it. */
class LiveDisplayTest {
  private static final Scene SCENE = Preset.DAB.scene(1);
  private static final String MARKUP = "<img src=x onerror=alert(1)>";
  private static final Browser.NewPageOptions DESKTOP =
      new Browser.NewPageOptions().setViewportSize(1280, 760);

  private static Path folder;
  private static Served demo;
  private static String display;

  /** The scene's time 0. */
  private static double startMillis;

  @BeforeAll
  static void startDemo(@TempDir Path temporary) throws Exception {
    folder = temporary;
    demo = new Served(folder, "demo", "--scene", "dab");
    display = demo.address("Display");
    JsonNode report =
        Served.json(display + "/news", news -> news.at("/view/tracks/tracks").size() >= 4)
            .at("/view/report");
    double centre = report.get("firstSample").asDouble() + report.get("sampleCount").asDouble() / 2;
    startMillis =
        Instant.parse(report.get("time").asText()).toEpochMilli()
            - 1e3 * centre / report.get("sampleRateHz").asDouble();
  }

  @AfterAll
  static void stopDemo() throws InterruptedException {
    demo.close();
  }

  @Test
  void theBrowserFollowsTheAircraftAcrossReceiversAndARestart() throws Exception {
    try (Chromium chromium = new Chromium()) {
      sendAnotherReceiver();
      Page page = chromium.open(display + "/?receiver=demo", DESKTOP);
      seesTheMapChange(page);
      seesTheAircraft(page);

      page.locator("#receiver").selectOption(MARKUP);
      assertThat(page).hasTitle(MARKUP + " · Tyto");
      assertThat(page.locator("#receiver option:checked")).hasText(MARKUP);
      assertThat(page.locator("#signal")).containsText("100 MHz");
      assertThat(page.locator("#rejects")).containsText(MARKUP + ": ");
      assertThat(page.locator("#problem")).containsText("No report for");
      assertThat(page.locator("img")).hasCount(0);
      page.locator("#receiver").selectOption("demo");
      assertThat(page.locator("#signal")).containsText("225.648 MHz");
      seesTheMapChange(page);
      assertThat(chromium.requests).allMatch(address -> address.startsWith(display + "/"));
      assertThat(chromium.errors).isEmpty();
      page.close();

      survivesARestart(chromium);
    }
  }

  @Test
  void aPhoneShowsEachAntennasLevelAndSpectrumAndTheTwoLargeFigures() throws Exception {
    try (Chromium chromium = new Chromium()) {
      Page page =
          chromium.open(
              display + "/aim?receiver=demo",
              new Browser.NewPageOptions().setViewportSize(390, 760));

      assertThat(page.locator("#channels b")).hasText(new String[] {"Reference", "Surveillance"});
      assertThat(page.locator("#state")).hasText("Locked");
      assertThat(decibels(page, "#quality output"))
          .isCloseTo(SCENE.reference().directDb(), within(6.0));
      assertThat(decibels(page, "#suppression output"))
          .isCloseTo(SCENE.surveillance().directDb(), within(4.0));
      assertThat(decibels(page, "#channels section:first-child output")).isBetween(-25.0, -5.0);
      String pixels = "document.querySelector('#channels canvas').toDataURL()";
      Object before = page.evaluate(pixels);
      Served.await(() -> page.evaluate(pixels).equals(before), same -> !same);
      assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(390);
      assertThat(chromium.errors).isEmpty();
    }
  }

  private static double decibels(Page page, String selector) {
    return Double.parseDouble(
        page.locator(selector).textContent().replace('−', '-').replaceFirst(" dB.*", ""));
  }

  @Test
  void blah2sRoutesGiveEachAircraftInTheirUnitsAndSigns() throws Exception {
    String api = display + "/receivers/demo/api/";
    JsonNode map = Served.json(api + "map", answer -> answer.has("data"));
    JsonNode config = Served.json(api + "config", answer -> answer.has("capture"));

    assertThat(config.at("/capture/fc").asDouble()).isCloseTo(225.648e6, within(10e3));
    List<Double> snrErrors = new ArrayList<>();
    for (JsonNode found : fiveCpis(api + "detection")) {
      for (Aircraft aircraft : truthAt(found.get("timestamp").asLong())) {
        double hz = dopplerHz(aircraft);
        int i = nearest(found.get("doppler"), hz);
        assertThat(found.at("/doppler/" + i).asDouble()).isCloseTo(hz, within(1.0));
        assertThat(found.at("/delay/" + i).asDouble())
            .isCloseTo(aircraft.rangeM() / 1e3, within(0.1));
        // A quarter of a second integrates 6 dB less than a whole one, and blah2 halves the figure.
        snrErrors.add(found.at("/snr/" + i).asDouble() - (aircraft.snrPerSecondDb() - 6) / 2);
      }
    }
    // About one echo in 100 reads low by chance, and the clock decides which CPIs these are.
    assertThat(snrErrors).filteredOn(error -> Math.abs(error) > 1.5).hasSizeLessThan(5);
    assertThat(snrErrors).allSatisfy(error -> assertThat(error).isBetween(-3.5, 1.5));
    for (Aircraft aircraft : truthAt(map.get("timestamp").asLong())) {
      JsonNode row = map.get("data").get(nearest(map.get("doppler"), dopplerHz(aircraft)));
      assertThat(row.get(nearest(map.get("delay"), aircraft.rangeM() / 1e3)).asDouble())
          .isBetween(7.0, 19.0);
    }
  }

  private static Collection<JsonNode> fiveCpis(String address) throws Exception {
    Map<Long, JsonNode> byTime = new TreeMap<>();
    while (byTime.size() < 5) {
      JsonNode found =
          Served.json(
              address,
              answer ->
                  answer.path("delay").size() == 4
                      && !byTime.containsKey(answer.get("timestamp").asLong()));
      byTime.put(found.get("timestamp").asLong(), found);
    }
    return byTime.values();
  }

  @Test
  void flinksDashboardHasTheRadarsMetrics() throws Exception {
    String jobs = demo.address("Flink's dashboard") + "/jobs/";
    String job = jobs + Served.json(jobs, all -> all.has("jobs")).at("/jobs/0/id").asText();
    String counted = "Radar.receiver.demo.status.ok.cpis_total";
    JsonNode vertices = Served.json(job, one -> one.has("vertices")).get("vertices");
    String vertex =
        vertices.findParents("name").stream()
            .filter(each -> each.get("name").asText().contains("Radar"))
            .map(each -> job + "/vertices/" + each.get("id").asText() + "/subtasks/metrics")
            .findFirst()
            .orElseThrow();

    JsonNode names = Served.json(vertex, all -> all.findValuesAsText("id").contains(counted));

    assertThat(names.findValuesAsText("id"))
        .contains("Radar.receiver.demo.lag_seconds", "Radar.receiver.demo.detections_total");
    Served.json(vertex + "?get=" + counted, values -> values.at("/0/sum").asDouble() > 0);
  }

  private static void seesTheMapChange(Page page) throws Exception {
    assertThat(page.locator("#state")).hasText("Locked");
    MapOnScreen map = new MapOnScreen(page);
    for (int changes = 0; changes < 2; changes++) {
      String before = map.pixels();
      Served.await(() -> map.pixels().equals(before), same -> !same);
    }
  }

  private static void seesTheAircraft(Page page) throws Exception {
    assertThat(page.locator("#tracks tr")).hasCount(SCENE.aircraft().size());
    page.locator("#pause").click();
    String clock = page.locator("#clock").textContent().replace(" UTC", "Z").replace(' ', 'T');
    MapOnScreen map = new MapOnScreen(page);
    for (Aircraft aircraft : truthAt(Instant.parse(clock).toEpochMilli())) {
      double hz = dopplerHz(aircraft);
      assertThat(map.shows(MapOnScreen.ECHO, aircraft.rangeM(), hz, 4)).isTrue();
      assertThat(map.shows(MapOnScreen.MARK, aircraft.rangeM(), hz, 10)).isTrue();
      assertThat(map.pointAt(aircraft.rangeM(), hz)).startsWith("Detection: ");
    }
    assertThat(map.shows(MapOnScreen.MARK.or(MapOnScreen.ECHO), 1500, 90, 10)).isFalse();
    page.locator("#pause").click();
  }

  private static void survivesARestart(Chromium chromium) throws Exception {
    String port = Integer.toString(Ports.free());
    String[] command = {
      "display", "--display-port", port, "--bootstrap-servers", demo.address("Kafka")
    };
    Page page;
    try (Served first = new Served(folder, command)) {
      page = chromium.open(first.address("Display") + "/?receiver=demo", DESKTOP);
      seesTheMapChange(page);
      assertThat(chromium.errors).isEmpty();
    }
    assertThat(page.locator("#problem")).containsText("server does not answer");
    try (Served unused = new Served(folder, command)) {
      assertThat(page.locator("#state")).hasText("Locked");
      // Chromium itself logs each poll that found no server, and no page can stop it.
      chromium.errors.removeIf(error -> error.startsWith("Failed to load resource: net::ERR_"));
      seesTheMapChange(page);
      seesTheAircraft(page);
      assertThat(chromium.errors).isEmpty();
      page.close();
    }
  }

  /** Half a second on another frequency, and a record that the job must reject. */
  private static void sendAnotherReceiver() throws Exception {
    Scene other =
        new Scene(
            SCENE.broadcast(),
            100e6,
            SCENE.receiver(),
            SCENE.reference(),
            SCENE.surveillance(),
            List.of(),
            2);
    SimulatedReceiver receiver = new SimulatedReceiver(other, MARKUP, Instant.now());
    try (ChunkPublisher publisher = new ChunkPublisher(Connection.to(demo.address("Kafka")))) {
      ChunkSet chunks;
      do {
        chunks = receiver.next();
        publisher.publish(chunks);
      } while (chunks.endSample() < other.receiver().sampleRateHz() / 2);
      publisher.publish(chunks.ending());
      publisher.publish(
          Topic.REFERENCE,
          new IqChunk(MARKUP, "s", 0L, 0L, 1e6, 1e8, MARKUP, false, ByteBuffer.allocate(8), null));
    }
  }

  private static List<Aircraft> truthAt(long epochMillis) {
    List<Aircraft> truth = SCENE.truthAt((epochMillis - startMillis) / 1e3);
    assertThat(truth).hasSize(4).anyMatch(one -> one.rangeRateMps() < 0);
    return truth;
  }

  private static double dopplerHz(Aircraft aircraft) {
    return -aircraft.rangeRateMps() * SCENE.frequencyHz() / LIGHT_MPS;
  }

  private static int nearest(JsonNode numbers, double wanted) {
    return IntStream.range(0, numbers.size())
        .reduce((a, b) -> distance(numbers, a, wanted) <= distance(numbers, b, wanted) ? a : b)
        .orElseThrow();
  }

  private static double distance(JsonNode numbers, int index, double wanted) {
    return Math.abs(numbers.get(index).asDouble() - wanted);
  }
}
