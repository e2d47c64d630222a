package dev.tyto.cli.service;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import dev.tyto.cli.Invocation;
import dev.tyto.cli.Served;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.cli.locate.Blah2Forms;
import dev.tyto.cli.locate.NetworkTrial;
import dev.tyto.cli.network.ObservationPublisher;
import dev.tyto.cli.simulate.SimulatedNetwork;
import dev.tyto.schemas.feed.SiteReport;
import dev.tyto.topics.Connection;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One tyto up as a network's centre. */
class NetworkServiceTest {
  private static final NetworkTrial TRIAL =
      new NetworkTrial(SimulatedNetwork.ring(4, 1), SimulatedNetwork.traffic(4, 1), 30, 1);

  private static Path folder;
  private static Served up;
  private static Connection kafka;
  private static HttpServer mock;

  /** By path. A path without an answer gets the status 503. */
  private static final Map<String, String> ANSWERS = new ConcurrentHashMap<>();

  @BeforeAll
  static void start(@TempDir Path temporary) throws Exception {
    folder = temporary;
    mock = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    mock.createContext(
        "/",
        exchange -> {
          try (exchange) {
            String answer = ANSWERS.get(exchange.getRequestURI().getPath());
            exchange.sendResponseHeaders(answer == null ? 503 : 200, 0);
            exchange.getResponseBody().write(Objects.toString(answer).getBytes(UTF_8));
          }
        });
    mock.start();
    int port = Ports.free();
    kafka = Up.at(port);
    Path config = Files.writeString(folder.resolve("centre.conf"), "[node]\nnetwork = nodes\n");
    up =
        new Served(
            folder,
            Up.command(
                folder.resolve("data"),
                port,
                "--basestation-port=0",
                "--config=" + config,
                "--adsb=" + mockAddress()));
    up.awaitLine(Up.READY);
  }

  @AfterAll
  static void stop() throws InterruptedException {
    up.close();
    mock.stop(0);
  }

  @Test
  void theJobGivesWhatLocateDoesAndTheDisplayPassesItOn() throws Exception {
    List<String> arguments = TRIAL.save(folder);
    Path adsb = Files.write(folder.resolve("adsb.jsonl"), TRIAL.adsb);
    List<String> expected =
        Invocation.of("locate", arguments, "--adsb", adsb).succeeded().out().lines().toList();
    int port = URI.create("tcp://" + up.address("BaseStation")).getPort();
    try (Socket client = new Socket(InetAddress.getLoopbackAddress(), port);
        ObservationPublisher publisher = new ObservationPublisher(kafka)) {
      client.setSoTimeout((int) Served.PATIENCE.toMillis());
      publisher.publish("junk", "{\"receiver\": 7}");
      for (String json : TRIAL.observations(true)) {
        publisher.publish("twice", json);
        publisher.publish("twice", json);
      }
      assertThat(publisher.flush(Served.PATIENCE)).isTrue();
      String display = up.address("Display");
      JsonNode aircraft =
          Served.json(
              display + "/data/aircraft.json",
              all -> all.path("messages").asInt() == expected.size());
      JsonNode last = Invocation.json(expected.get(expected.size() - 1));

      assertThat(aircraft.at("/aircraft/3/lat")).isEqualTo(last.get("latitude"));
      assertThat(aircraft.findValuesAsText("hex"))
          .contains("f00000")
          .filteredOn(hex -> hex.matches("~[0-9a-f]{6}"))
          .hasSize(1);
      assertThat(Up.get(display + "/positions.geojson").get("features")).hasSize(4);
      assertThat(
              new BufferedReader(new InputStreamReader(client.getInputStream(), US_ASCII))
                  .lines()
                  .limit(30))
          .allMatch(line -> line.split(",", -1).length == 22)
          .anyMatch(
              line ->
                  line.matches("MSG,3,1,1,F00000,1,2026/03/01,12:00:.*,52[.][0-9]{5},-[01][.].*"));
    }
    Committed seen = Committed.afterBacklog(kafka);

    assertThat(Committed.positions(kafka)).containsExactlyElementsOf(expected);
    assertThat(seen.reportsOf("site-1")).hasSize(TRIAL.reports.size() / 4);
    assertThat(seen.reasonsOf(""))
        .containsExactly("The field receiver has a value of the wrong kind.");
    assertThat(
            Invocation.of(
                    "tail",
                    "--positions",
                    "--from-beginning",
                    "--count=1",
                    "--bootstrap-servers",
                    kafka.servers())
                .out()
                .strip())
        .isEqualTo(expected.get(0));
  }

  @Test
  void aBlah2NodeIsSentWithItsSitesAndOutlastsAnOutage() throws Exception {
    List<SiteReport> cpis =
        TRIAL.reports.stream()
            .filter(sent -> sent.report().getReceiver().equals("site-1"))
            .limit(4)
            .toList();
    List<String> send =
        List.of(
            "send",
            "blah2://" + mockAddress(),
            "--receiver=node",
            "--bootstrap-servers=" + kafka.servers());
    ANSWERS.put("/api/config", "{\"capture\": {\"fc\": 204640000}}");
    assertThat(Invocation.of(send).refusal()).contains("rx-latitude", "config.yml");
    ANSWERS.put("/api/config", Blah2Forms.config(cpis.get(0)));
    String display = up.address("Display");
    try (Served sender = new Served(folder, Served.tyto(send))) {
      sender.awaitLine("answers with the status 503");
      for (SiteReport cpi : cpis) {
        ANSWERS.put("/api/detection", Blah2Forms.frame(cpi.report()));
        long millis = cpi.report().getTime().toEpochMilli();
        Served.json(
            display + "/receivers/node/api/detection",
            frame -> frame.path("timestamp").asLong() == millis);
      }
    }
    JsonNode site =
        Served.json(display + "/map-news?network=nodes", news -> news.hasNonNull("view"))
            .at("/view/report/receivers/0/site");

    assertThat(site.get("latitude").asText()).isEqualTo(cpis.get(0).site().get("rx-latitude"));
    assertThat(Committed.afterBacklog(kafka).reportsOf("node")).hasSameSizeAs(cpis);
  }

  @Test
  void anAdsbFeedThatIsAwayNotJsonOrHugeIsNamedAndThenRead() throws Exception {
    up.awaitLine("aircraft.json answers with the status 503");
    ANSWERS.put("/data/aircraft.json", "<html>");
    up.awaitLine("aircraft.json is not JSON");
    ANSWERS.put("/data/aircraft.json", " ".repeat(9 << 20));
    up.awaitLine("aircraft.json is over 8 MiB");
    ANSWERS.put("/tar1090/data/aircraft.json", "{\"now\": 1, \"aircraft\": []}");
    up.awaitLine("Reading ADS-B from http://" + mockAddress() + "/tar1090/data/aircraft.json");

    assertThat(up.log()).doesNotContain("restarts");
  }

  private static String mockAddress() {
    return Ports.LOOPBACK + ":" + mock.getAddress().getPort();
  }
}
