package dev.tyto.cli.radio;

import dev.tyto.cli.Served;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.schemas.view.Status;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code tyto up} with a config file, and its reports. */
final class Station implements AutoCloseable {
  private static final int ENOUGH_CPIS = 12;

  final Path config;
  final String kafka;
  final Served up;

  private final Path folder;
  private final Map<String, String> environment;
  private final List<CpiReport> reports = new ArrayList<>();
  private final TopicReader reader;

  Station(Path folder, String receivers, Map<String, String> environment) throws Exception {
    this.folder = folder;
    this.environment = environment;
    config = Files.writeString(folder.resolve("radar.conf"), Air.SETTINGS + receivers);
    int port = Ports.free();
    kafka = "--bootstrap-servers=" + Ports.LOOPBACK + ":" + port;
    up =
        start(
            "up",
            "--data=" + folder.resolve("data"),
            "--config=" + config,
            "--kafka-port=" + port,
            "--dashboard-port=0",
            "--display-port=0");
    try {
      up.awaitLine("The radar is running");
      reader =
          TopicReader.committed(Connection.to(Ports.LOOPBACK + ":" + port), true, Topic.DETECTIONS);
    } catch (Exception | AssertionError e) {
      up.close();
      throw e;
    }
  }

  Served start(String... arguments) throws Exception {
    ProcessBuilder command = Served.tyto(List.of(arguments));
    command.environment().putAll(environment);
    return new Served(folder, command);
  }

  List<CpiReport> reports(String receiver) {
    reader.poll(
        Duration.ofMillis(100),
        entry -> reports.add(PublishedCodec.REPORTS.decode(entry.record())));
    return reports.stream().filter(report -> report.getReceiver().equals(receiver)).toList();
  }

  /** Waits for enough sound reports after so many gaps, and returns those. */
  List<CpiReport> afterGaps(String receiver, int gaps) throws Exception {
    List<CpiReport> sound = new ArrayList<>();
    Served.await(
        () -> {
          sound.clear();
          int seen = 0;
          boolean inGap = false;
          for (CpiReport report : reports(receiver)) {
            boolean lost = report.getStatus().equals(Status.INCOMPLETE);
            seen += lost && !inGap ? 1 : 0;
            inGap = lost;
            if (!lost && seen >= gaps) {
              sound.add(report);
            }
          }
          return receiver
              + " has "
              + sound.size()
              + " reports after "
              + seen
              + " gaps. "
              + up.log();
        },
        said -> sound.size() >= ENOUGH_CPIS);
    return sound;
  }

  @Override
  public void close() throws InterruptedException {
    reader.close();
    up.close();
  }
}
