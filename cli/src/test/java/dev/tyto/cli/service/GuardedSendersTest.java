package dev.tyto.cli.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tyto.cli.Invocation;
import dev.tyto.cli.Served;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.cli.kafka.ChunkPublisher;
import dev.tyto.cli.network.ObservationPublisher;
import dev.tyto.io.ChunkSet;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.ChunkCodec;
import dev.tyto.schemas.feed.SiteReport;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One {@code tyto up} with admitted senders, and those whom it must turn away. */
@Timeout(value = 4, unit = TimeUnit.MINUTES)
class GuardedSendersTest {
  private static final int PORT = Ports.free();
  private static final Connection LOCAL = Up.at(PORT);
  private static final List<ChunkSet> ROOF = Receivers.stream("roof", 0.3);
  private static final CpiReport REPORT = Receivers.undisturbed(ROOF).get(0);
  private static final String ADSB = "{\"now\": 1767225600, \"aircraft\": []}";

  @TempDir static Path folder;
  private static Path data;
  private static Served up;
  private static Connection shed;

  @BeforeAll
  static void start() throws Exception {
    data = folder.resolve("data");
    ProcessBuilder command =
        Up.command(data, PORT, "--senders-listen=" + Ports.LOOPBACK, "--senders-port=0");
    up = Up.startIdle(folder, command);
    shed = connect(admit("shed", "--receiver=shed"));
  }

  @AfterAll
  static void stop() throws InterruptedException {
    up.close();
  }

  @Test
  void anAdmittedSenderIsReportedOnAndAnotherCannotEndItsStream() throws Exception {
    try (ChunkPublisher roof = new ChunkPublisher(connect(admit("roof", "--receiver=roof")));
        KafkaProducer<byte[], byte[]> other = producer(shed)) {
      roof.publish(ROOF.get(0));
      roof.flush();
      byte[] ending = ChunkCodec.encode(ROOF.get(0).ending().reference());
      for (String key : List.of("roof", "shed")) {
        assertThatThrownBy(send(other, "tyto.iq.reference", key, ending)::get)
            .hasMessageContaining("is admitted for 'shed', not for 'roof'");
      }
      ROOF.stream().skip(1).forEach(roof::publish);
    }
    Committed.afterBacklog(LOCAL).assertUndisturbed(ROOF);
  }

  @Test
  void aSiteSendsTheReportsOfItsOwnReceiversAndAdsbOnlyIfAdmittedForThat() throws Exception {
    Connection site = connect(admit("site", "--receiver=north", "--receiver=süd", "--adsb"));
    observe(site, "north", report("north"));
    observe(site, "süd", report("süd"));
    observe(site, "adsb", ADSB);

    assertThatThrownBy(() -> observe(shed, "shed", report("west")))
        .hasMessageMatching("Kafka at \\S+ denied access: .* 'shed', not for 'west'\\.");
    assertThatThrownBy(() -> observe(shed, "adsb", ADSB)).hasMessageEndingWith("not for ADS-B.");
    assertThatThrownBy(() -> observe(shed, "north", report("shed"))).hasMessageContaining("key");
    assertThatThrownBy(() -> observe(shed, "shed", "{}")).hasMessageContaining("names no receiver");
    assertThat(Committed.afterBacklog(LOCAL).reports().stream().map(CpiReport::getReceiver))
        .contains("north", "süd")
        .doesNotContain("west", "shed");
  }

  /** The centre would take the refused batch's other reports for repeats, when they came again. */
  @Test
  void noReportOvertakesOneThatWasRefused() throws Exception {
    Connection site = connect(admit("hut", "--receiver=hut")).with("batch.size", "0");
    try (ObservationPublisher publisher = new ObservationPublisher(site)) {
      assertThatThrownBy(
              () -> {
                publisher.publish("west", report("west"));
                publisher.publish("hut", report("hut"));
                publisher.flush(Served.PATIENCE);
              })
          .hasMessageContaining("not for 'west'");
    }
    List<String> stored = new ArrayList<>();
    try (TopicReader reader = TopicReader.committed(LOCAL, true, Topic.OBSERVATIONS)) {
      reader.drain(entry -> stored.add(new String(entry.record().value(), UTF_8)));
    }
    assertThat(stored).doesNotContain(report("hut"));
  }

  @Test
  void aSmallRecordThatUnpacksToAHugeOneIsRefused() {
    try (KafkaProducer<byte[], byte[]> packing =
        producer(shed.with("compression.type", "gzip").with("max.request.size", "9000000"))) {
      assertThatThrownBy(send(packing, "tyto.observations", "shed", new byte[8 << 20])::get)
          .hasMessageContaining("may unpack to 4 MiB");
    }
  }

  @Test
  void aSenderWritesNoOtherTopicAndOpensNoTransaction() {
    for (Topic topic : Topic.values()) {
      if (!topic.isInput() && topic != Topic.OBSERVATIONS) {
        try (KafkaProducer<byte[], byte[]> producer = producer(shed)) {
          assertDenied(send(producer, shed.name(topic), "shed", report("shed").getBytes(UTF_8)));
        }
      }
    }
    try (KafkaProducer<byte[], byte[]> producer =
        producer(shed.with("transactional.id", "tyto:job-0-0"))) {
      assertThatThrownBy(producer::initTransactions).isInstanceOf(AuthorizationException.class);
    }
  }

  @Test
  void aSenderReadsNothingAndAdministersNothing() throws Exception {
    TopicPartition samples = new TopicPartition("tyto.iq.reference", 0);
    var bytes = new ByteArrayDeserializer();
    try (var consumer = new KafkaConsumer<>(shed.consumer(Map.of()), bytes, bytes)) {
      consumer.assign(List.of(samples));
      consumer.seek(samples, 0);
      assertThatThrownBy(() -> consumer.poll(Served.PATIENCE))
          .isInstanceOf(AuthorizationException.class);
    }
    try (Admin admin = shed.admin()) {
      assertThat(admin.listTopics().names().get())
          .containsOnly("tyto.iq.reference", "tyto.iq.surveillance", "tyto.observations");
      assertDenied(admin.listOffsets(Map.of(samples, OffsetSpec.latest())).all());
      assertDenied(admin.deleteRecords(Map.of(samples, RecordsToDelete.beforeOffset(0))).all());
      assertDenied(admin.deleteTopics(List.of(samples.topic())).all());
      assertDenied(admin.createTopics(List.of(new NewTopic("mine", 1, (short) 1))).all());
      var shorter =
          new AlterConfigOp(new ConfigEntry("retention.ms", "1"), AlterConfigOp.OpType.SET);
      var topic = new ConfigResource(ConfigResource.Type.TOPIC, samples.topic());
      assertDenied(admin.incrementalAlterConfigs(Map.of(topic, List.of(shorter))).all());
    }
  }

  @Test
  void aRevokedSenderIsRefusedOnItsOpenConnectionAndItsSuccessorIsNot() throws Exception {
    Path old = admit("old", "--receiver=mast");
    String name = Files.readString(old).replaceAll("(?s).*username=\"([^\"]+).*", "$1");
    Connection successor = connect(admit("new", "--receiver=mast"));
    byte[] record = report("mast").getBytes(UTF_8);
    try (KafkaProducer<byte[], byte[]> producer = producer(connect(old))) {
      send(producer, "tyto.observations", "mast", record).get();
      Invocation.of("revoke", name, "--data", data).succeeded();
      assertThatThrownBy(send(producer, "tyto.observations", "mast", record)::get)
          .hasMessageContaining(name + " has been revoked");
    }
    assertThat(Invocation.of("tail", "--kafka-config", old).refusal())
        .contains("refused the connection");
    observe(successor, "mast", report("mast"));
    assertThat(list()).containsOnlyOnce("'mast'").doesNotContain(name);

    Invocation.of("revoke", "mast", "--data", data).succeeded();
    assertThat(list()).doesNotContain("mast").contains("'shed'");
  }

  @ParameterizedTest
  @CsvSource({"password=\", password=\"0", "username=\", username=\"../senders/"})
  void aWrongLoginIsRefused(String right, String wrong) throws IOException {
    String text = Files.readString(folder.resolve("shed")).replace(right, wrong);
    Path file = Files.writeString(folder.resolve("wrong"), text);
    assertThat(Invocation.of("tail", "--kafka-config", file).refusal())
        .contains("refused the connection");
  }

  @Test
  void aSendersPasswordIsOnlyInItsOwnFile() throws IOException {
    Path file = folder.resolve("shed");
    String password = Files.readString(file).replaceAll("(?s).*password=\"([^\"]+).*", "$1");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    Path senders = data.resolve("senders");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(senders)))
        .isEqualTo("rwx------");
    try (Stream<Path> kept = Files.list(senders)) {
      for (Path one : kept.toList()) {
        assertThat(new String(Files.readAllBytes(one), UTF_8)).doesNotContain(password);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "admit --data DATA --receiver roof, needs --out",
    "admit --data DATA --receiver roof --out FOLDER/shed, exists already",
    "admit --data FOLDER --adsb --out FOLDER/any, with --senders-listen first",
    "revoke --data DATA nobody, No sender or receiver 'nobody'",
    "up --data FOLDER/other --display-port 0 --senders-port 1, need --senders-listen",
    "display --display-port 0 --display-password-file FOLDER/shed, must be one line of 12 to",
    "display --display-port 0 --display-password-file FOLDER/none, cannot be read"
  })
  void aMistakeGetsASentence(String command, String said) {
    List<String> words =
        Stream.of(command.split(" "))
            .map(word -> word.replace("FOLDER", folder.toString()).replace("DATA", data.toString()))
            .toList();
    assertThat(Invocation.of(words).refusal()).contains(said);
  }

  /** The dashboard's port is taken, so that the open broker never starts. */
  @Test
  void aBrokerThatIsOpenToTheNetworkGetsAWarning() throws Exception {
    List<String> words =
        List.of(
            "up",
            "--data=" + folder.resolve("open"),
            "--listen=0.0.0.0",
            "--kafka-port=0",
            "--display-port=0",
            "--dashboard-port=" + PORT);
    Served open = new Served(folder, Served.tyto(words));
    assertThat(open.exitCode()).isEqualTo(2);
    assertThat(open.log()).contains("Warning: With --listen");
    assertThat(up.log()).doesNotContain("Warning: With --listen");
  }

  private static Path admit(String fileName, String... rights) {
    Path file = folder.resolve(fileName);
    Invocation.of("admit", "--data", data, List.of(rights), "--out", file).succeeded();
    return file;
  }

  private static String list() {
    return Invocation.of("admit", "--data", data, "--list").succeeded().out();
  }

  private static Connection connect(Path file) {
    return Connection.of(null, Connection.DEFAULT_PREFIX, file);
  }

  private static KafkaProducer<byte[], byte[]> producer(Connection kafka) {
    var bytes = new ByteArraySerializer();
    return new KafkaProducer<>(kafka.producer(Map.of()), bytes, bytes);
  }

  private static Future<?> send(
      KafkaProducer<byte[], byte[]> producer, String topic, String key, byte[] value) {
    return producer.send(new ProducerRecord<>(topic, key.getBytes(UTF_8), value));
  }

  private static void observe(Connection kafka, String key, String json) throws Exception {
    try (ObservationPublisher publisher = new ObservationPublisher(kafka)) {
      publisher.publish(key, json);
      assertThat(publisher.flush(Duration.ofMinutes(2))).isTrue();
    }
  }

  private static String report(String receiver) {
    CpiReport named = CpiReport.newBuilder(REPORT).setReceiver(receiver).build();
    return new SiteReport(named, Map.of()).toJson();
  }

  private static void assertDenied(Future<?> answer) {
    assertThatThrownBy(answer::get).hasCauseInstanceOf(AuthorizationException.class);
  }
}
