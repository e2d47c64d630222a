package dev.tyto.cli.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.cli.Served;
import dev.tyto.cli.embedded.EmbeddedBroker;
import dev.tyto.cli.embedded.EmbeddedCluster;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.cli.kafka.ChunkPublisher;
import dev.tyto.cli.simulate.SimulatedReceiver;
import dev.tyto.io.ChunkSet;
import dev.tyto.job.RadarJob;
import dev.tyto.job.kafka.Delivery;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.ChunkCodec;
import dev.tyto.schemas.feed.SettingsChange;
import dev.tyto.schemas.view.Status;
import dev.tyto.topics.Backlog;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Partitions;
import dev.tyto.topics.SettingsTopic;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The job on a real broker and cluster, stopped and resumed. */
@Timeout(value = 4, unit = TimeUnit.MINUTES)
class SavepointTest {
  private static final Path FIXTURES = Path.of("src/test/resources/savepoints");

  /** Chunks of each channel that a committed savepoint has read. */
  private static final int FIXTURE_CHUNKS = 7;

  @TempDir static Path folder;
  private static EmbeddedBroker broker;

  @BeforeAll
  static void startBroker() throws Exception {
    broker = EmbeddedBroker.start(folder.resolve("kafka"), Ports.LOOPBACK, Ports.free(), Map.of());
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @Test
  void aSavepointAtParallelismOneResumesAtTwoWithTheSameReportsAndWarmStarts() throws Exception {
    Connection kafka = topics("rescale", 4);
    List<List<ChunkSet>> streams =
        Stream.of("roof", "mast", "shed").map(name -> Receivers.stream(name, 2)).toList();
    streams.forEach(stream -> send(kafka, stream.subList(0, 19)));
    String savepoint = work(kafka, 1, null);
    int before = Committed.soFar(kafka).reportsOf("roof").size();
    streams.forEach(stream -> send(kafka, stream.subList(19, stream.size())));
    work(kafka, 2, savepoint);

    Committed seen = Committed.soFar(kafka);
    streams.forEach(seen::assertUndisturbed);
    assertThat(before).isEqualTo(24);
    assertThat(seen.reportsOf("roof").get(before).getSolver().getWarmStarts()).isPositive();
  }

  @Test
  void samplesThatKafkaDeletedBeforeTheyWereReadAreReportedAndCounted() throws Exception {
    Connection kafka = topics("overtaken", 1);
    List<ChunkSet> stream = Receivers.stream("roof", 4);
    send(kafka, stream.subList(0, 10));
    String savepoint = work(kafka, 1, null);
    send(kafka, stream.subList(10, stream.size()));
    try (Admin admin = kafka.admin()) {
      for (TopicPartition partition : Partitions.of(kafka, Topic.REFERENCE, Topic.SURVEILLANCE)) {
        admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(30))).all().get();
      }
    }
    work(kafka, 1, savepoint);

    Committed seen = Committed.soFar(kafka);
    assertThat(seen.reports()).hasSameSizeAs(Receivers.undisturbed(stream));
    assertThat(seen.reports().stream().mapToLong(CpiReport::getLostSamples).sum())
        .isEqualTo(20L * stream.get(0).sampleCount());
    assertThat(seen.reasonsOf(""))
        .hasSize(2)
        .allMatch(reason -> reason.startsWith("The 20 records"));
  }

  static Stream<String> releases() {
    return Stream.of(FIXTURES.toFile().list()).sorted();
  }

  /** Each release's folder holds a savepoint, and the next chunk of each channel. */
  @ParameterizedTest
  @MethodSource("releases")
  void aCommittedSavepointRestores(String release) throws Exception {
    Connection kafka = topics(prefixOf(release), 1);
    Path fixture = FIXTURES.resolve(release);
    try (ChunkPublisher publisher = new ChunkPublisher(kafka)) {
      for (Topic topic : List.of(Topic.REFERENCE, Topic.SURVEILLANCE)) {
        for (int offset = 0; offset < FIXTURE_CHUNKS; offset++) {
          publisher.publish(topic, "roof", "a reject, if it were read again".getBytes(UTF_8));
        }
        publisher.publish(topic, "roof", Files.readAllBytes(nextChunk(fixture, topic)));
      }
    }
    work(kafka, 1, EmbeddedCluster.location(fixture));

    Committed seen = Committed.soFar(kafka);
    assertThat(seen.rejects()).isEmpty();
    CpiReport first = seen.reports().get(0);
    assertThat(first.getCpi()).isEqualTo(9);
    assertThat(first.getStatus()).isEqualTo(Status.OK);
    assertThat(first.getSolver().getWarmStarts()).isPositive();
    assertThat(seen.tracks().get(0).getTracks())
        .isNotEmpty()
        .allMatch(track -> track.getHits() > 5);
  }

  /** docs/compatibility.md gives the command. */
  @Test
  @EnabledIfSystemProperty(named = "tyto.release", matches = ".+")
  void writesTheFixtureOfARelease() throws Exception {
    String release = System.getProperty("tyto.release");
    Connection kafka = topics(prefixOf(release), 1);
    // With sites that are set live, the savepoint has a change of settings and a network too.
    Map<String, String> sites =
        Map.of(
            "rx-latitude",
            "51.5",
            "rx-longitude",
            "-1",
            "tx-latitude",
            "51.6",
            "tx-longitude",
            "-1.2");
    SettingsTopic.write(kafka, "roof", new SettingsChange("roof", 0, 0, "", 0, sites).value());
    SimulatedReceiver receiver =
        new SimulatedReceiver(
            Preset.OFDM.scene(1).with(Scene.Receiver.ideal(320e3, SampleFormat.CI16)),
            "roof",
            Receivers.START);
    for (int i = 0; i < FIXTURE_CHUNKS; i++) {
      send(kafka, List.of(receiver.next()));
    }
    Path saved = Path.of(work(kafka, 1, null).replaceFirst("^file:", ""));
    Path fixture = Files.createDirectories(FIXTURES.resolve(release));
    try (Stream<Path> files = Files.list(saved)) {
      for (Path file : files.toList()) {
        Files.copy(file, fixture.resolve(file.getFileName()));
      }
    }
    ChunkSet next = receiver.next();
    Files.write(nextChunk(fixture, Topic.REFERENCE), ChunkCodec.encode(next.reference()));
    Files.write(nextChunk(fixture, Topic.SURVEILLANCE), ChunkCodec.encode(next.elements().get(0)));
    assertThat(fixture.resolve("_metadata")).isNotEmptyFile();
  }

  private static String prefixOf(String release) {
    return "release-" + release;
  }

  private static Path nextChunk(Path fixture, Topic topic) {
    return fixture.resolve(topic.name().toLowerCase(Locale.ROOT) + ".avro");
  }

  private static Connection topics(String prefix, int partitions) {
    Connection kafka = new Connection(broker.address(), prefix, Map.of());
    new TopicLayout(partitions, TopicLayout.DEFAULT.retentionBytes()).ensure(kafka);
    return kafka;
  }

  private static void send(Connection kafka, List<ChunkSet> sets) {
    try (ChunkPublisher publisher = new ChunkPublisher(kafka)) {
      sets.forEach(publisher::publish);
    }
  }

  /** Runs the job, from a savepoint unless that is null, over the backlog. Returns a savepoint. */
  private static String work(Connection kafka, int parallelism, String savepoint) throws Exception {
    Path scratch = Files.createTempDirectory(folder, "flink");
    Configuration settings =
        new Configuration()
            .set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, EmbeddedCluster.location(scratch));
    if (savepoint != null) {
      settings.set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint);
    }
    try (EmbeddedCluster cluster = EmbeddedCluster.start(scratch, parallelism, 0, settings)) {
      cluster.submit(new RadarJob(kafka, Delivery.EXACTLY_ONCE, Receivers.SETTINGS));
      Served.await(() -> cluster.isRunning() || cluster.lastFailure().isPresent(), ready -> ready);
      assertThat(cluster.lastFailure().map(failure -> failure.getExceptionAsString())).isEmpty();
      Backlog.awaitNone(kafka);
      // After one more checkpoint, the savepoint owes this broker no commit.
      cluster.checkpoint().get();
      return cluster.stop(scratch, false);
    }
  }
}
