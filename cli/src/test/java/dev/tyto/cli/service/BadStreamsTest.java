package dev.tyto.cli.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.cli.Invocation;
import dev.tyto.cli.Served;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.cli.kafka.ChunkPublisher;
import dev.tyto.io.ChunkSet;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.IqChunk;
import dev.tyto.schemas.codec.ChunkCodec;
import dev.tyto.schemas.codec.RecordJson;
import dev.tyto.schemas.view.Status;
import dev.tyto.topics.Backlog;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One service with a small heap, one healthy receiver, and every kind of bad one beside it. */
@Timeout(value = 5, unit = TimeUnit.MINUTES)
class BadStreamsTest {
  @TempDir static Path folder;

  private static final List<ChunkSet> HEALTHY = Receivers.stream("healthy", 12);
  private static final int PORT = Ports.free();

  private static Served up;
  private static String dashboard;
  private static Committed seen;

  @BeforeAll
  @Timeout(value = 5, unit = TimeUnit.MINUTES)
  static void sendEverything() throws Exception {
    Path config =
        Files.writeString(folder.resolve("radar.conf"), "blocks = 128\n[huge]\nblocks = 65536\n");
    ProcessBuilder command = Up.command(folder.resolve("data"), PORT, "--parallelism=1");
    command.command().remove("--blocks=128");
    command.command().add("--config=" + config);
    Served.addJavaOption(command, "-Xmx320m");
    up = new Served(folder, command).awaitLine(Up.READY);
    dashboard = up.address("Flink's dashboard");
    Connection kafka = Up.at(PORT);
    try (ChunkPublisher publisher = new ChunkPublisher(kafka);
        Tap tap = new Tap(kafka, List.of(HEALTHY))) {
      tap.allow(HEALTHY.size());
      BadStreams bad = new BadStreams(publisher);
      bad.steps().forEach(Runnable::run);
      sendWithAbsurdRecordTimes(kafka);
      tap.finish();
      // Time-outs count only while some input flows.
      IqChunk pulse = HEALTHY.get(0).reference();
      seen =
          Served.await(
              () -> {
                for (int i = 0; i < 10; i++) {
                  publisher.publish(Topic.REFERENCE, pulse);
                  Thread.sleep(200);
                }
                return Committed.soFar(kafka);
              },
              sofar ->
                  sofar.reportsOf("stops").size() == 27 && sofar.reportsOf("gap").size() == 26);
      Backlog.awaitNone(kafka);
      bad.crowd();
    }
    seen = Committed.afterBacklog(kafka);
  }

  @AfterAll
  static void stop() throws Exception {
    if (up != null) {
      up.close();
    }
  }

  @Test
  void theHealthyReceiversReportsDoNotChange() {
    seen.assertUndisturbed(HEALTHY);
  }

  @Test
  void theJobNeverRestartsAndItsStateStaysSmall() throws Exception {
    JsonNode checkpoints = Up.get(Up.job(dashboard) + "/checkpoints");
    assertThat(checkpoints.at("/counts/restored").asInt(-1)).as(up.log()).isZero();
    assertThat(checkpoints.at("/summary/state_size/max").asLong()).isBetween(1L, 90L << 20);
  }

  @ParameterizedTest
  @CsvSource({
    "rate, The sample rate",
    "megahertz, is not between 100 kHz and 1 THz",
    "index, The sample index",
    "time, is not between 1970 and 2200",
    "format, The format 'mp3'",
    "jump, jumps ahead",
    "retune in mid-stream, a retune must begin a new stream",
    "long name, 1 to 200 characters"
  })
  void anAbsurdChunkIsRejectedAndItsStreamGoesOn(String receiver, String reason) {
    assertThat(seen.reasonsOf(receiver)).singleElement().asString().contains(reason);
    seen.assertUndisturbed(BadStreams.second(receiver));
  }

  @Test
  void recordsThatCannotBeReadAreRejectedWithTheirReasons() {
    assertThat(seen.reasonsOf(""))
        .hasSize(6)
        .anyMatch(reason -> reason.contains("not in Avro's single-object encoding"))
        .anyMatch(reason -> reason.contains("no known version of IqChunk"))
        .anyMatch(reason -> reason.contains("cut short"))
        .anyMatch(reason -> reason.contains("the limit is 4 MiB"));
    seen.assertUndisturbed(BadStreams.second("oversize"));
  }

  @Test
  void duplicatesAndReorderingChangeNoReport() {
    seen.assertUndisturbed(BadStreams.second("duplicates"));
    assertThat(seen.reasonsOf("duplicates"))
        .hasSize(40)
        .allMatch(reason -> reason.contains("duplicate"));
    seen.assertUndisturbed(BadStreams.second("reordered"));
  }

  @Test
  void aReceiversOwnClockMayBeAnywhere() {
    seen.assertUndisturbed(BadStreams.secondAt("far behind", 1999));
    seen.assertUndisturbed(BadStreams.secondAt("far ahead", 2150));
    seen.assertUndisturbed(BadStreams.second("record times"));
  }

  @Test
  void nanSpoilsOnlyItsOwnCpi() {
    List<CpiReport> reports = seen.reportsOf("nan");
    assertThat(reports.get(0).getReason()).contains("NaN");
    assertThat(reports.subList(1, reports.size()))
        .hasSize(25)
        .allMatch(report -> !report.getDetections().isEmpty());
  }

  @Test
  void aGapIsReportedAndCounted() {
    assertThat(unwell("gap")).extracting(CpiReport::getStatus).containsOnly(Status.INCOMPLETE);
    assertThat(unwell("gap").stream().mapToLong(CpiReport::getLostSamples).sum())
        .isEqualTo(HEALTHY.get(0).sampleCount());
  }

  @Test
  void aChannelThatStopsIsNamed() {
    assertThat(unwell("stops"))
        .hasSize(14)
        .allMatch(report -> report.getReason().contains("surveillance"));
  }

  @ParameterizedTest
  @CsvSource({"restart, 2e9", "retune, 1e9"})
  void aNewStreamEndsTheOldOneAndStartsCold(String receiver, double frequencyHz) {
    List<CpiReport> reports = seen.reportsOf(receiver);
    assertThat(unwell(receiver)).containsExactly(reports.get(6));
    assertThat(reports.get(7).getCpi()).isZero();
    assertThat(reports.get(7).getSolver().getWarmStarts()).isZero();
    assertThat(reports.subList(7, reports.size()))
        .hasSize(26)
        .allMatch(report -> Math.abs(report.getFrequencyHz() - frequencyHz) < 1e4);
  }

  @Test
  void theLimitsHoldUnderTheSmallHeap() {
    assertThat(seen.reasonsOf("huge"))
        .hasSize(2)
        .allMatch(reason -> reason.contains("larger heap"));
    assertThat(unwell("flood").stream().mapToLong(CpiReport::getSampleCount).sum())
        .isGreaterThan((BadStreams.FLOOD_MIB - 80L) << 17);
    assertThat(seen.rejects())
        .filteredOn(reject -> reject.getReceiver().startsWith("crowd"))
        .hasSizeBetween(1, 30)
        .allMatch(reject -> reject.getReason().contains("2000 receivers"));
  }

  @Test
  void aSecondServiceIsRefusedTheFolderAndThePorts() throws Exception {
    assertThat(refusal(Up.command(folder.resolve("data"), 0))).contains("Another tyto up is using");
    assertThat(refusal(Up.command(folder.resolve("other"), PORT)))
        .contains("Port " + PORT + " is in use");
  }

  @Test
  void theDashboardTakesNoJars() throws Exception {
    assertThat(Up.get(dashboard + "/config").at("/features/web-submit").asBoolean(true)).isFalse();
    HttpRequest upload =
        HttpRequest.newBuilder(URI.create(dashboard + "/jars/upload"))
            .POST(HttpRequest.BodyPublishers.noBody())
            .build();
    assertThat(
            HttpClient.newHttpClient()
                .send(upload, HttpResponse.BodyHandlers.discarding())
                .statusCode())
        .isEqualTo(403);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void everySocketListensOnLoopback() throws IOException {
    Path process = Path.of("/proc/" + up.pid());
    Set<String> own = new HashSet<>();
    try (Stream<Path> descriptors = Files.list(process.resolve("fd"))) {
      for (Path descriptor : descriptors.toList()) {
        try {
          own.add(Files.readSymbolicLink(descriptor).toString());
        } catch (NoSuchFileException closedMeanwhile) {
          // A listening socket stays open, so this was none.
        }
      }
    }
    List<String> listening = new ArrayList<>();
    for (String table : List.of("net/tcp", "net/tcp6")) {
      if (Files.exists(process.resolve(table))) {
        Files.readAllLines(process.resolve(table)).stream()
            .map(line -> line.strip().split("\\s+"))
            .filter(row -> row[3].equals("0A") && own.contains("socket:[" + row[9] + "]"))
            .forEach(row -> listening.add(row[1]));
      }
    }
    assertThat(listening)
        .hasSizeGreaterThanOrEqualTo(4)
        .allMatch(address -> address.contains("0100007F:"));
  }

  @Test
  void tailPrintsOneReceiversReports() {
    Invocation tail =
        Invocation.of(
            "tail",
            "--bootstrap-servers",
            Up.at(PORT).servers(),
            "--from-beginning",
            "--receiver=gap",
            "--count=3");
    assertThat(tail.succeeded().out().lines())
        .containsExactlyElementsOf(
            seen.reportsOf("gap").stream().limit(3).map(RecordJson::line).toList());
  }

  private static void sendWithAbsurdRecordTimes(Connection kafka) {
    byte[] key = "record times".getBytes(UTF_8);
    try (var producer =
        new KafkaProducer<>(
            kafka.producer(Map.of()), new ByteArraySerializer(), new ByteArraySerializer())) {
      for (ChunkSet chunks : BadStreams.second("record times")) {
        var unusedEarly =
            producer.send(
                new ProducerRecord<>(
                    kafka.name(Topic.REFERENCE),
                    null,
                    0L,
                    key,
                    ChunkCodec.encode(chunks.reference())));
        var unusedLate =
            producer.send(
                new ProducerRecord<>(
                    kafka.name(Topic.SURVEILLANCE),
                    null,
                    1L << 60,
                    key,
                    ChunkCodec.encode(chunks.elements().get(0))));
      }
    }
  }

  private static String refusal(ProcessBuilder command) throws Exception {
    try (Served second = new Served(folder, command)) {
      assertThat(second.exitCode()).as(second.log()).isEqualTo(2);
      assertThat(second.log().lines()).hasSize(1);
      return second.log();
    }
  }

  private static List<CpiReport> unwell(String receiver) {
    return seen.reportsOf(receiver).stream()
        .filter(report -> !report.getStatus().equals(Status.OK))
        .toList();
  }
}
