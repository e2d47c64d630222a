package dev.tyto.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.cli.Served;
import dev.tyto.cli.embedded.EmbeddedBroker;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.io.ChunkSet;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The cluster's jar on a JobManager and two TaskManagers, beside a broker: four processes. */
@Tag("fault")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class ClusterTest {
  private static final Path JAR = Path.of("../flink-job/target/tyto-job.jar");
  private static final int CHUNKS_PER_PHASE = 120;

  @TempDir Path folder;

  /** A broker with Kafka's default limit on transactions. Takes its folder and its port. */
  static final class Broker {
    private Broker() {}

    public static void main(String[] arguments) throws Exception {
      EmbeddedBroker.start(
          Path.of(arguments[0]),
          Ports.LOOPBACK,
          Integer.parseInt(arguments[1]),
          Map.of("transaction.max.timeout.ms", "900000"));
    }
  }

  @Test
  void losingATaskManagerAndThenTheBrokerLosesNoReportAndRepeatsNone() throws Exception {
    Compose compose = Compose.read();
    int port = Ports.free();
    Connection kafka = Up.at(port);
    List<String> arguments = new ArrayList<>(Receivers.OPTIONS);
    compose
        .arguments()
        .forEach(word -> arguments.add(word.replace("kafka:19092", kafka.servers())));
    List<List<ChunkSet>> streams =
        List.of(Receivers.stream("roof", 16), Receivers.stream("mast", 16));

    Served broker = broker(port);
    try (StandaloneFlink flink = new StandaloneFlink(folder, compose.flink())) {
      flink.addTaskManager();
      flink.addTaskManager();
      broker.awaitLine("Kafka Server started");
      flink.submit(JAR, compose.entryClass(), arguments);
      String job = Up.job(flink.rest());
      Served.json(job + "/checkpoints", seen -> seen.at("/counts/completed").asInt() > 0);
      assertThat(Up.get(flink.rest() + "/overview").get("slots-available").asInt()).isZero();
      try (Tap tap = new Tap(kafka, streams)) {
        tap.allow(CHUNKS_PER_PHASE);
        awaitReports(kafka, 50);
        flink.killTaskManager();
        flink.addTaskManager();
        Served.json(job + "/checkpoints", seen -> seen.at("/counts/restored").asInt() > 0);
        awaitReports(kafka, 280);

        tap.allow(CHUNKS_PER_PHASE);
        awaitReports(kafka, 350);
        broker.kill();
        broker = broker(port).awaitLine("Kafka Server started");
        tap.finish();
      }
      Committed seen = Committed.afterBacklog(kafka);
      assertThat(seen.rejects()).isEmpty();
      streams.forEach(seen::assertUndisturbed);
    } finally {
      broker.kill();
    }
  }

  private static void awaitReports(Connection kafka, int least) throws Exception {
    try (TopicReader reader = TopicReader.committed(kafka, true, Topic.DETECTIONS)) {
      AtomicInteger count = new AtomicInteger();
      Served.await(
          () -> {
            reader.poll(Duration.ofMillis(100), entry -> count.incrementAndGet());
            return count.get();
          },
          seen -> seen >= least);
    }
  }

  private Served broker(int port) throws IOException {
    return new Served(
        folder,
        StandaloneFlink.java(
            folder,
            System.getProperty("java.class.path"),
            Broker.class.getName(),
            folder.resolve("kafka").toString(),
            Integer.toString(port)));
  }
}
