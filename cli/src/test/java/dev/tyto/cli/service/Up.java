package dev.tyto.cli.service;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.cli.Served;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.topics.Connection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts {@code tyto up} on free ports, for the cheap receivers. */
final class Up {
  static final String READY = "The radar is running";

  private Up() {}

  static ProcessBuilder command(Path data, int kafkaPort, String... more) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "up",
                "--data=" + data,
                "--kafka-port=" + kafkaPort,
                "--dashboard-port=0",
                "--display-port=0"));
    arguments.addAll(Receivers.OPTIONS);
    arguments.addAll(List.of(more));
    return Served.tyto(arguments);
  }

  /** For one that sees so few samples that the optimising compiler would only cost time. */
  static Served startIdle(Path folder, ProcessBuilder command) throws Exception {
    Served.addJavaOption(command, "-XX:TieredStopAtLevel=1");
    return new Served(folder, command).awaitLine(READY);
  }

  static Connection at(int kafkaPort) {
    return Connection.to(Ports.LOOPBACK + ":" + kafkaPort);
  }

  /** The address under which Flink's REST API describes its only job. */
  static String job(String dashboard) throws Exception {
    JsonNode jobs = Served.json(dashboard + "/jobs", answer -> !answer.path("jobs").isEmpty());
    return dashboard + "/jobs/" + jobs.at("/jobs/0/id").asText();
  }

  static JsonNode get(String address) throws Exception {
    return Served.json(address, answer -> !answer.isMissingNode());
  }
}
