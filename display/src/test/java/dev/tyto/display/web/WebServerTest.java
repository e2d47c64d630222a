package dev.tyto.display.web;

import static dev.tyto.display.Records.START;
import static dev.tyto.display.Records.map;
import static dev.tyto.display.Records.report;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tyto.display.sky.Sky;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Trouble;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WebServerTest {
  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  private final Sky sky = new Sky();
  private WebServer server;

  @BeforeEach
  void start() throws IOException {
    ReceiverSettings settings =
        ReceiverSettings.of(
            Map.of(
                "a.rx-latitude", "-34.9",
                "a.rx-longitude", "138.6",
                "a.rx-altitude", "50",
                "a.rx-name", "Roof",
                "a.tar1090", "http://adsb.example/"));
    server =
        new WebServer(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), sky, settings, null);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void blah2GetsMillisecondsKilometresAndHalfTheDecibels() throws Exception {
    sky.add(report("a", 0), 0, true);
    sky.add(map("a", 0, 10));

    assertThat(get("/api/timestamp").body()).isEqualTo("1767323045000");
    assertThat(get("/api/detection").body())
        .isEqualTo(
            "{\"timestamp\":1767323045000,\"delay\":[12.0],\"doppler\":[100.0],\"snr\":[12.0]}");
    assertThat(get("/api/map").body())
        .isEqualTo(
            "{\"timestamp\":1767323045000,\"nRows\":3,\"nCols\":4,\"noisePower\":0.0,"
                + "\"maxPower\":12.0,\"delay\":[10.0,11.0,12.0,13.0],"
                + "\"doppler\":[-100.0,0.0,100.0],"
                + "\"data\":[[0.0,0.0,0.0,0.0],[0.0,0.0,0.0,0.0],[0.0,0.0,12.0,0.0]]}");
    assertThat(get("/api/config").body())
        .isEqualTo(
            "{\"capture\":{\"fc\":600000000,\"fs\":2000000},\"location\":{\"rx\":{"
                + "\"latitude\":-34.9,\"longitude\":138.6,\"altitude\":50.0,\"name\":\"Roof\"}},"
                + "\"truth\":{\"adsb\":{\"enabled\":true,\"tar1090\":\"adsb.example\"}}}");
  }

  @Test
  void eachReceiverHasItsOwnBaseAddress() throws Exception {
    assertThat(get("/api/detection").statusCode()).isEqualTo(503);
    sky.add(report("b/c +ñ", 2), 0, true);
    sky.add(report("a", 0), 0, true);

    assertThat(get("/api/timestamp").body()).isEqualTo("1767323045000");
    assertThat(get("/receivers/b%2Fc%20+%C3%B1/api/timestamp").body()).isEqualTo("1767323046000");
    assertThat(get("/receivers/z/api/timestamp").statusCode()).isEqualTo(404);
    assertThat(get("/api/map").statusCode()).isEqualTo(503);
    assertThat(get("/api/config").headers().firstValue("Access-Control-Allow-Origin"))
        .contains("*");
    assertThat(get("/news").headers().firstValue("Access-Control-Allow-Origin")).isEmpty();
  }

  @Test
  void metricsCountByStatusAndKeepANameInsideItsLabel() throws Exception {
    String name = "a\"} 1\n\\";
    sky.add(report(name, 0), START.toEpochMilli() + 1000, true);
    CpiReport lost = report(name, 1);
    lost.setStatus("incomplete");
    lost.setLostSamples(77);
    lost.setTroubles(List.of(new Trouble("channels slip", "Once.", "Lower the rate.", 1L)));
    lost.setQuality(null);
    sky.add(lost, START.toEpochMilli() + 2000, true);

    String label = "{receiver=\"a\\\"} 1\\n\\\\\"";
    assertThat(get("/metrics").body().lines())
        .contains(
            "tyto_cpis_total" + label + ",status=\"ok\"} 1.0",
            "tyto_cpis_total" + label + ",status=\"incomplete\"} 1.0",
            "tyto_lost_samples_total" + label + "} 77.0",
            "tyto_troubled_cpis_total" + label + "} 1.0",
            "tyto_troubles_total" + label + ",kind=\"channels slip\"} 1.0",
            "tyto_solver_iterations_total" + label + "} 60.0",
            "tyto_lag_seconds" + label + "} 1.25")
        .noneMatch(line -> line.startsWith("tyto_reference_snr_decibels"));
  }

  @Test
  void newsLeavesOutWhatThePageAlreadyHas() throws Exception {
    sky.add(report("a", 0), 0, true);
    sky.add(map("a", 0, 0));
    JsonNode first = new ObjectMapper().readTree(get("/news").body()).get("view");
    sky.add(report("a", 1), 0, true);
    String known = "/news?frames=1&moments=1&epoch=";

    JsonNode next = new ObjectMapper().readTree(get(known + first.get("epoch").asText()).body());
    JsonNode afresh = new ObjectMapper().readTree(get(known + "another").body());

    assertThat(next.at("/view/rows")).hasSize(1);
    assertThat(next.get("view").has("frame")).isFalse();
    assertThat(afresh.at("/view/rows")).hasSize(2);
    assertThat(afresh.at("/view/frame")).isNotEmpty().isEqualTo(first.get("frame"));
  }

  @Test
  void itIsReadOnly() throws Exception {
    for (String method : List.of("POST", "PUT", "DELETE")) {
      assertThat(send(method, "/api/config").statusCode()).isEqualTo(405);
    }
    assertThat(send("HEAD", "/").statusCode()).isEqualTo(200);
    assertThat(get("/capture/toggle").statusCode()).isEqualTo(404);
  }

  @Test
  void stalledClientsHoldUpNoOtherAndTooManyAreTurnedAway() throws Exception {
    List<Socket> stalled = new ArrayList<>();
    try {
      while (stalled.size() < WebServer.MAX_CLIENTS - 1) {
        stalled.add(connect());
        stalled.get(stalled.size() - 1).getOutputStream().write("GET / HT".getBytes(US_ASCII));
      }
      assertThat(get("/metrics").statusCode()).isEqualTo(200);

      try (Socket extra = connect()) {
        extra.setSoTimeout(5000);
        assertThat(extra.getInputStream().read()).isEqualTo(-1);
      }
    } finally {
      for (Socket socket : stalled) {
        socket.close();
      }
    }
  }

  private Socket connect() throws IOException {
    return new Socket(server.address().getAddress(), server.address().getPort());
  }

  private HttpResponse<String> get(String path) throws Exception {
    return send("GET", path);
  }

  private HttpResponse<String> send(String method, String path) throws Exception {
    URI address = URI.create("http://127.0.0.1:" + server.address().getPort() + path);
    return CLIENT.send(
        HttpRequest.newBuilder(address).method(method, HttpRequest.BodyPublishers.noBody()).build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
