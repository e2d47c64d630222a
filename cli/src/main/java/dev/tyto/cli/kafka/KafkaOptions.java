package dev.tyto.cli.kafka;

import dev.tyto.topics.Connection;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where Kafka is. */
public final class KafkaOptions {
  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "Your Kafka brokers (default: the one that tyto up starts).")
  private @Nullable String servers;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka's client properties, such as those for SASL and TLS.")
  private @Nullable Path file;

  @Option(
      names = "--topic-prefix",
      paramLabel = "NAME",
      description = "Keeps several radars on one broker apart (default: tyto).")
  private String prefix = Connection.DEFAULT_PREFIX;

  public Connection connection() {
    return Connection.of(servers, prefix, file);
  }

  /** Whether the user has named a Kafka of their own. */
  public boolean isGiven() {
    return servers != null || file != null;
  }
}
