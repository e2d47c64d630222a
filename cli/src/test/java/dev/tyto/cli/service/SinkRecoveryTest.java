package dev.tyto.cli.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tyto.cli.Served;
import dev.tyto.cli.embedded.EmbeddedBroker;
import dev.tyto.cli.embedded.EmbeddedCluster;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.job.kafka.Delivery;
import dev.tyto.job.kafka.KafkaEnds;
import dev.tyto.job.wire.Publication;
import dev.tyto.schemas.codec.Published;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicLayout;
import dev.tyto.topics.TopicReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The job's sink behind a sequence of numbers, on a broker that forgets within seconds. */
@Tag("fault")
@Timeout(value = 4, unit = TimeUnit.MINUTES)
class SinkRecoveryTest {
  private static final int RESTARTS = 3;
  private static final AtomicInteger ATTEMPTS = new AtomicInteger();
  private static final AtomicInteger WRITTEN = new AtomicInteger();

  @TempDir static Path folder;
  private static EmbeddedBroker broker;

  @BeforeAll
  static void startBroker() throws Exception {
    broker =
        EmbeddedBroker.start(
            folder.resolve("kafka"),
            Ports.LOOPBACK,
            Ports.free(),
            Map.of(
                "transactional.id.expiration.ms", "4000",
                "transaction.remove.expired.transaction.cleanup.interval.ms", "200"));
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @BeforeEach
  void forgetAttempts() {
    ATTEMPTS.set(0);
  }

  @Test
  void restartsLeaveNoThreadBehind() throws Exception {
    Connection kafka = topics("restarts");
    Set<Thread> before = adminThreads();
    MapFunction<Long, Publication> failing =
        number -> {
          if (ATTEMPTS.incrementAndGet() <= RESTARTS) {
            throw new IllegalStateException("a fault");
          }
          return publication(number);
        };

    job(kafka, restarting(), 0, failing).execute();

    assertThat(published(kafka)).containsExactly(0L);
    Served.await(SinkRecoveryTest::adminThreads, before::containsAll);
  }

  @Test
  void aProducerThatCannotAbortCostsARestartButNotTheTaskManager() throws Exception {
    Connection kafka = topics("fatal");
    MapFunction<Long, Publication> late =
        number -> {
          if (ATTEMPTS.incrementAndGet() == 1) {
            Served.await(() -> states(connection("fatal")), List::isEmpty);
          }
          return publication(number);
        };

    job(kafka, restarting(), 0, late).execute();

    assertThat(ATTEMPTS).hasValueGreaterThan(1);
    assertThat(published(kafka)).containsExactly(0L);
  }

  @Test
  void aSinkThatCannotStartLeavesNoThreadBehind() throws Exception {
    Connection kafka = connection("absent");
    Set<Thread> before = adminThreads();

    assertThatThrownBy(job(kafka, restarting(), 0, SinkRecoveryTest::publication)::execute)
        .hasStackTraceContaining("UnknownTopicOrPartitionException");

    Served.await(SinkRecoveryTest::adminThreads, before::containsAll);
  }

  @Test
  void aSavepointWhoseTransactionTheBrokerHasForgottenResumesWithEachRecordOnce() throws Exception {
    Connection kafka = topics("forgotten");
    String savepoint = runAndStop(kafka, 1, restarting());
    int before = published(kafka).size();
    Served.await(() -> states(kafka), List::isEmpty);

    runAndStop(kafka, 1, restarting().set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint));

    List<Long> all = published(kafka);
    assertThat(before).isPositive().isLessThan(all.size());
    assertThat(all).isEqualTo(LongStream.range(0, all.size()).boxed().toList());
  }

  /** The producer stands for a subtask that used its id again, and died before its checkpoint. */
  @Test
  void aLaterTransactionUnderTheCheckpointsIdDoesNotHoldReadersUp() throws Exception {
    Connection kafka = topics("reused");
    String savepoint = runAndStop(kafka, 2, restarting());
    int before = published(kafka).size();
    String id = kafka.prefix() + ":job-1-0";
    try (KafkaProducer<String, String> later =
        new KafkaProducer<>(
            kafka.producer(Map.of("transactional.id", id, "transaction.timeout.ms", 900_000)),
            new StringSerializer(),
            new StringSerializer())) {
      later.initTransactions();
      later.beginTransaction();
      later.send(new ProducerRecord<>(kafka.name(Topic.DETECTIONS_JSON), "roof", "-1")).get();

      runAndStop(kafka, 1, restarting().set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint));

      assertThat(states(kafka)).doesNotContain(TransactionState.ONGOING);
      assertThat(published(kafka)).hasSizeGreaterThan(before).doesNotContain(-1L);
    }
  }

  /**
   * Runs until every subtask has written, and returns a savepoint that holds their transactions.
   */
  private static String runAndStop(Connection kafka, int parallelism, Configuration settings)
      throws Exception {
    MapFunction<Long, Publication> slow =
        number -> {
          Thread.sleep(20);
          WRITTEN.incrementAndGet();
          return publication(number);
        };
    WRITTEN.set(0);
    settings.set(CoreOptions.DEFAULT_PARALLELISM, parallelism);
    JobClient job = job(kafka, settings, Integer.MAX_VALUE, slow).executeAsync();
    var result = job.getJobExecutionResult();
    Served.await(
        () ->
            result.isDone()
                || (WRITTEN.get() > 0
                    && Collections.frequency(states(kafka), TransactionState.ONGOING)
                        >= parallelism),
        ready -> ready);
    assertThat(result.getNow(null)).isNull();
    return job.stopWithSavepoint(
            false, EmbeddedCluster.location(folder), SavepointFormatType.CANONICAL)
        .get();
  }

  private static StreamExecutionEnvironment job(
      Connection kafka, Configuration settings, long last, MapFunction<Long, Publication> map) {
    StreamExecutionEnvironment flink =
        StreamExecutionEnvironment.createLocalEnvironment(
            settings.set(RestOptions.BIND_ADDRESS, Ports.LOOPBACK));
    // No checkpoint commits the transaction before the savepoint does.
    flink.enableCheckpointing(Duration.ofDays(1000).toMillis());
    flink
        .fromSequence(0, last)
        .map(map, Publication.TYPE)
        .sinkTo(KafkaEnds.sink(kafka, Delivery.EXACTLY_ONCE));
    return flink;
  }

  private static Configuration restarting() {
    return new Configuration()
        .set(CoreOptions.DEFAULT_PARALLELISM, 1)
        .set(RestartStrategyOptions.RESTART_STRATEGY, "fixed-delay")
        .set(RestartStrategyOptions.RESTART_STRATEGY_FIXED_DELAY_ATTEMPTS, RESTARTS)
        .set(RestartStrategyOptions.RESTART_STRATEGY_FIXED_DELAY_DELAY, Duration.ZERO);
  }

  private static Connection connection(String prefix) {
    return new Connection(broker.address(), prefix, Map.of());
  }

  private static Connection topics(String prefix) {
    Connection kafka = connection(prefix);
    TopicLayout.DEFAULT.ensure(kafka);
    return kafka;
  }

  private static Publication publication(long number) {
    return new Publication(
        Topic.DETECTIONS_JSON, "roof", new Published(Long.toString(number).getBytes(UTF_8), ""));
  }

  private static List<Long> published(Connection kafka) {
    List<Long> numbers = new ArrayList<>();
    try (TopicReader reader = TopicReader.committed(kafka, true, Topic.DETECTIONS_JSON)) {
      reader.drain(entry -> numbers.add(Long.valueOf(new String(entry.record().value(), UTF_8))));
    }
    return numbers;
  }

  private static List<TransactionState> states(Connection kafka) {
    try (Admin admin = kafka.admin()) {
      return kafka.await(admin.listTransactions().all()).stream()
          .filter(each -> each.transactionalId().startsWith(kafka.prefix()))
          .map(each -> each.state())
          .toList();
    }
  }

  private static Set<Thread> adminThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("kafka-admin-client-thread"))
        .collect(Collectors.toSet());
  }
}
