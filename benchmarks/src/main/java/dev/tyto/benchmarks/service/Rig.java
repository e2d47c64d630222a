package dev.tyto.benchmarks.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tyto.cli.embedded.DataFolder;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.cli.kafka.ChunkPublisher;
import dev.tyto.cli.send.Pacer;
import dev.tyto.io.ChunkSet;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.BrokerException;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.InterruptException;

/** {@code tyto up} in a process of its own, live receivers that feed it, and its reports. */
final class Rig implements AutoCloseable {
  private static final String LAUNCHER = System.getProperty("tyto.launcher", "./tyto");
  private static final Duration POLL = Duration.ofMillis(100);

  private final Loop loop;
  private final DataFolder scratch = DataFolder.temporary();
  private final Process up;
  private final int dashboardPort = Ports.free();
  private final int displayPort = Ports.free();
  private final Connection kafka;
  private final TopicReader reader;
  private final List<Thread> senders = new ArrayList<>();

  Rig(Loop loop, String... options) throws IOException, InterruptedException {
    this(List.of(), loop, options);
  }

  /** With these words before the launcher, such as {@code taskset -c 0}. */
  Rig(List<String> before, Loop loop, String... options) throws IOException, InterruptedException {
    this.loop = loop;
    int port = Ports.free();
    List<String> command =
        new ArrayList<>(
            List.of(
                LAUNCHER,
                "up",
                "--data=" + data(),
                "--kafka-port=" + port,
                "--dashboard-port=" + dashboardPort,
                "--display-port=" + displayPort));
    command.addAll(0, before);
    command.addAll(loop.options());
    command.addAll(List.of(options));
    Path log = scratch.root().resolve("up.log");
    up = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    while (!Files.readString(log).contains("is running")) {
      if (up.waitFor(POLL.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new IOException(Files.readString(log));
      }
    }
    kafka = Connection.to(Ports.LOOPBACK + ":" + port);
    reader = TopicReader.committed(kafka, true, Topic.DETECTIONS);
  }

  /** Seconds from the CPI's last sample to now. A stream's name is its start. */
  static double ageSeconds(CpiReport report) {
    return ageSeconds(
        report.getStream(),
        (report.getFirstSample() + report.getSampleCount()) / report.getSampleRateHz());
  }

  /** Seconds from this moment of a stream to now. */
  static double ageSeconds(String stream, double seconds) {
    return (nowMicros() - Long.parseLong(stream)) / 1e6 - seconds;
  }

  /** What the display tells its page. */
  JsonNode news(String query) throws IOException {
    return get(displayPort, "/news?" + query);
  }

  Path data() {
    return scratch.root().resolve("data");
  }

  ProcessHandle process() {
    return up.toHandle();
  }

  /** Starts a receiver, which sends each chunk when its last sample has been taken. */
  void addReceiver() {
    String name = "receiver-" + senders.size();
    Thread sender = new Thread(() -> send(name), name);
    sender.setDaemon(true);
    senders.add(sender);
    sender.start();
  }

  /** Stops the receiver that has been sending longest, without a last chunk. */
  void dropReceiver() {
    senders.stream().filter(Thread::isAlive).findFirst().ifPresent(Thread::interrupt);
  }

  /** Starts {@code tyto send} on this service. The caller ends it. */
  Process startSender(List<String> arguments) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(LAUNCHER, "send", "--bootstrap-servers=" + kafka.servers()));
    command.addAll(arguments);
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(scratch.root().resolve("send.log").toFile())
        .start();
  }

  /** Gives {@code out} the reports that come within this time. */
  void watch(double seconds, Consumer<CpiReport> out) {
    long end = System.nanoTime() + (long) (seconds * 1e9);
    while (System.nanoTime() - end < 0) {
      reader.poll(POLL, entry -> out.accept(PublishedCodec.REPORTS.decode(entry.record())));
    }
  }

  /** What Flink says of the job's checkpoints. */
  JsonNode checkpoints() throws IOException {
    String job = get(dashboardPort, "/jobs").at("/jobs/0/id").asText();
    return get(dashboardPort, "/jobs/" + job + "/checkpoints");
  }

  @Override
  public void close() throws IOException {
    senders.forEach(Thread::interrupt);
    reader.close();
    up.destroy();
    up.onExit().join();
    scratch.close();
  }

  private static JsonNode get(int port, String path) throws IOException {
    try (InputStream in =
        URI.create("http://" + Ports.LOOPBACK + ":" + port + path).toURL().openStream()) {
      return new ObjectMapper().readTree(in);
    }
  }

  private void send(String receiver) {
    try (ChunkPublisher publisher = new ChunkPublisher(kafka)) {
      long startMicros = nowMicros();
      Pacer pacer = new Pacer(1);
      long first = 0;
      while (!Thread.currentThread().isInterrupted()) {
        ChunkSet chunks = loop.at(receiver, startMicros, first);
        pacer.await(chunks);
        publisher.publish(chunks);
        first = chunks.endSample();
      }
    } catch (InterruptedException | InterruptException | BrokerException closing) {
      // A receiver that fails early shows in the count of reports.
    }
  }

  private static long nowMicros() {
    return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
  }
}
