package dev.tyto.cli.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.cli.Served;
import dev.tyto.cli.embedded.DashboardGuard;
import dev.tyto.cli.embedded.EmbeddedCluster;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.display.Display;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One {@code tyto up} with a password, and what its dashboard and display answer to whom. */
@Timeout(value = 4, unit = TimeUnit.MINUTES)
class GuardedPagesTest {
  private static final String PASSWORD = "owls: hunt at düsk";
  private static final int PORT = Ports.free();
  private static final Connection LOCAL = Up.at(PORT);
  private static final CpiReport REPORT =
      Receivers.undisturbed(Receivers.stream("roof", 0.3)).get(0);

  @TempDir static Path folder;
  private static Served up;

  @BeforeAll
  static void start() throws Exception {
    Path password = Files.writeString(folder.resolve("password"), PASSWORD + "\n");
    ProcessBuilder command =
        Up.command(folder.resolve("data"), PORT, "--display-password-file=" + password);
    up = Up.startIdle(folder, command);
  }

  @AfterAll
  static void stop() throws InterruptedException {
    up.close();
  }

  @ParameterizedTest
  @CsvSource({
    "PATCH, JOB",
    "GET, JOB/yarn-cancel",
    "GET, JOB/yarn-stop/",
    "GET, JOB/%2579arn-cancel",
    "POST, JOB/stop",
    "POST, JOB/savepoints",
    "PUT, JOB/resource-requirements",
    "POST, /savepoint-disposal",
    "POST, /v1/jobs",
    "POST, /jars/upload",
    "DELETE, /cluster"
  })
  void theDashboardChangesNothing(String method, String path) throws Exception {
    String dashboard = up.address("Flink's dashboard");
    String job = Up.job(dashboard);
    assertThat(ask(method, dashboard + path.replace("JOB", job.substring(dashboard.length()))))
        .startsWith("HTTP/1.1 403")
        .contains("read-only");
    assertThat(Up.get(job).get("state").asText()).isEqualTo("RUNNING");
  }

  @Test
  void theDashboardShowsItsPagesButNotToAnotherSite() throws Exception {
    String dashboard = up.address("Flink's dashboard");
    assertThat(ask("GET", dashboard + "/overview", "Host: localhost:9")).contains("slots-total");
    assertThat(ask("GET", dashboard + "/", "Sec-Fetch-Site: cross-site")).contains("Apache Flink");
    for (String header : List.of("Host: localhost.example", "Origin: http://localhost:9")) {
      assertThat(ask("GET", dashboard + "/overview", header)).startsWith("HTTP/1.1 403");
    }
  }

  @Test
  void anOptionGivesControlOfTheDashboardButNotToAnotherSite() throws Exception {
    Configuration control = new Configuration().set(DashboardGuard.CONTROL, true);
    try (EmbeddedCluster cluster = EmbeddedCluster.start(folder.resolve("flink"), 1, 0, control)) {
      String cancel = cluster.dashboard() + "/jobs/" + "0".repeat(32) + "/yarn-cancel";
      assertThat(ask("GET", cancel, "Sec-Fetch-Site: same-origin"))
          .doesNotStartWith("HTTP/1.1 403");
      assertThat(ask("GET", cancel, "Sec-Fetch-Site: cross-site")).startsWith("HTTP/1.1 403");
    }
  }

  @Test
  void theDisplayAnswersOnlyToItsPassword() throws Exception {
    String display = up.address("Display");
    for (String route : List.of("/", "/news", "/metrics", "/api/config", "/data/aircraft.json")) {
      assertThat(ask("GET", display + route)).startsWith("HTTP/1.1 401").contains("Basic realm");
    }
    for (String wrong : List.of(login("a:owls"), login(PASSWORD), "Authorization: Basic !")) {
      assertThat(ask("GET", display + "/metrics", wrong)).startsWith("HTTP/1.1 401");
    }
    assertThat(ask("GET", display + "/metrics", login("a:" + PASSWORD))).contains("tyto_rejects");
  }

  @Test
  void aDisplayCountsEveryReportOfAThousandReceiversOnManyPartitions() throws Exception {
    Connection crowd = new Connection(LOCAL.servers(), "crowd", Map.of());
    try (Admin admin = crowd.admin()) {
      admin.createTopics(List.of(new NewTopic("crowd.detections", 24, (short) 1))).all().get();
    }
    try (TopicReader reader = TopicReader.uncommitted(crowd, Topic.DETECTIONS)) {
      Served.await(() -> reader.ends(reader.partitions()).size(), ready -> ready == 24);
    }
    var bytes = new ByteArraySerializer();
    InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    try (Display display = new Display(any, crowd, ReceiverSettings.DEFAULTS, null, null);
        var job = new KafkaProducer<>(crowd.producer(Map.of()), bytes, bytes)) {
      for (int i = 0; i < 3 * 1200; i++) {
        CpiReport report =
            CpiReport.newBuilder(REPORT)
                .setReceiver("r" + i % 1200)
                .setCpi(i / 1200)
                .setFirstSample(i / 1200 * REPORT.getSampleCount())
                .build();
        byte[] value = PublishedCodec.REPORTS.encode(report).value();
        byte[] key = report.getReceiver().getBytes(UTF_8);
        var unused = job.send(new ProducerRecord<>("crowd.detections", key, value));
      }
      String metrics = "http://%s:%s/metrics".formatted(Ports.LOOPBACK, display.port());
      Served.await(() -> lines(metrics, "tyto_cpis_total.*\"ok\"} 3.0"), count -> count == 1200);
      assertThat(lines(metrics, "tyto_last_report_timestamp_seconds.*")).isEqualTo(1200);
    }
  }

  private static long lines(String address, String pattern) throws IOException {
    return ask("GET", address).lines().filter(line -> line.matches(pattern)).count();
  }

  private static String login(String pair) {
    return "Authorization: Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
  }

  /** The whole answer. Java's own client does not let its user set the Host. */
  private static String ask(String method, String address, String... headers) throws IOException {
    URI uri = URI.create(address);
    StringBuilder request = new StringBuilder(method + " " + uri.getRawPath() + " HTTP/1.1\r\n");
    Stream.of(headers).forEach(header -> request.append(header).append("\r\n"));
    if (request.indexOf("Host:") < 0) {
      request.append("Host: ").append(uri.getAuthority()).append("\r\n");
    }
    try (Socket socket = new Socket(uri.getHost(), uri.getPort())) {
      socket.getOutputStream().write((request + "Connection: close\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
