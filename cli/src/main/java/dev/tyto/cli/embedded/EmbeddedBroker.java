package dev.tyto.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.io.bytes.PageCache;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A one-node Kafka cluster (KRaft) in this process. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final int NODE = 1;
  private static final String CONTROLLER = "CONTROLLER";

  private static final Map<String, String> ONE_NODE =
      Map.of(
          "process.roles", "broker,controller",
          "node.id", Integer.toString(NODE),
          "controller.listener.names", CONTROLLER,
          "offsets.topic.replication.factor", "1",
          "offsets.topic.num.partitions", "1",
          "transaction.state.log.replication.factor", "1",
          "transaction.state.log.min.isr", "1",
          "transaction.state.log.num.partitions", "1",
          "group.initial.rebalance.delay.ms", "0",
          "auto.create.topics.enable", "false");

  private static final Map<String, String> SMALL_AND_QUICK =
      Map.ofEntries(
          Map.entry("num.network.threads", "2"),
          Map.entry("num.io.threads", "2"),
          // A second could delete a segment that the first has yet to flush to a slow disk.
          Map.entry("background.threads", "1"),
          Map.entry("socket.send.buffer.bytes", "-1"),
          Map.entry("socket.receive.buffer.bytes", "-1"),
          Map.entry("queued.max.requests", "32"),
          Map.entry("log.cleaner.dedupe.buffer.size", "4194304"),
          Map.entry("log.index.size.max.bytes", "262144"),
          Map.entry("log.initial.task.delay.ms", "1000"),
          Map.entry("log.retention.check.interval.ms", "250"),
          // Each checkpoint adds to these logs, and only a full segment is compacted.
          Map.entry("offsets.topic.segment.bytes", "1048576"),
          Map.entry("transaction.state.log.segment.bytes", "1048576"),
          Map.entry("log.segment.delete.delay.ms", "1000"),
          Map.entry("metadata.max.idle.interval.ms", "0"),
          Map.entry("metadata.log.segment.bytes", "8388608"),
          Map.entry("metadata.max.retention.bytes", "16777216"),
          Map.entry("controlled.shutdown.enable", "false"),
          // After a kill, the broker waits for its own old session to run out.
          Map.entry("broker.heartbeat.interval.ms", "500"),
          Map.entry("broker.session.timeout.ms", "6000"),
          // A checkpoint's transaction must still be open when a machine comes back after days.
          Map.entry("transaction.max.timeout.ms", Integer.toString(Integer.MAX_VALUE)));

  private final KafkaRaftServer server;
  private final String address;
  private final Path folder;

  private EmbeddedBroker(KafkaRaftServer server, String address, Path folder) {
    this.folder = folder;
    this.server = server;
    this.address = address;
  }

  /**
   * Starts on the folder's topics, or on none if it is new.
   *
   * @param overrides further broker properties
   */
  public static EmbeddedBroker start(
      Path folder, String host, int port, Map<String, String> overrides) throws Exception {
    return start(folder, host, port, overrides, List.of());
  }

  /** The same, with further ports. */
  public static EmbeddedBroker start(
      Path folder, String host, int port, Map<String, String> overrides, List<Listener> further)
      throws Exception {
    String address = Ports.advertised(host, port);
    String controller = Ports.LOOPBACK + ":" + Ports.free();
    Properties properties = new Properties();
    properties.putAll(ONE_NODE);
    properties.putAll(SMALL_AND_QUICK);
    properties.put("log.dirs", format(folder));
    properties.put(
        "listeners",
        "CLIENT://%s:%s,%s://%s".formatted(Ports.bracketed(host), port, CONTROLLER, controller));
    properties.put("advertised.listeners", "CLIENT://" + address);
    properties.put("inter.broker.listener.name", "CLIENT");
    properties.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
    properties.put("controller.quorum.voters", NODE + "@" + controller);
    further.forEach(listener -> listener.addTo(properties));
    properties.putAll(overrides);
    KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(properties, false), Time.SYSTEM);
    server.startup();
    return new EmbeddedBroker(server, address, folder);
  }

  /** What clients connect to. */
  public String address() {
    return address;
  }

  /** Frees the memory of {@link OldSegments}, if it is called about once a second. */
  public void trimPageCache() {
    OldSegments.latest(folder).forEach(PageCache::drop);
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }

  /** Returns the folder as Kafka's setting, after preparing it if it is new. */
  private static String format(Path folder) throws Exception {
    String path = folder.toAbsolutePath().toString();
    if (path.contains(",")) {
      throw new BadInputException("Kafka cannot keep its data in " + path + ", which has a comma.");
    }
    if (!Files.exists(folder.resolve("meta.properties"))) {
      new Formatter()
          .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
          .setNodeId(NODE)
          .setClusterId(Uuid.randomUuid().toString())
          .addDirectory(path)
          .setMetadataLogDirectory(path)
          .setControllerListenerName(CONTROLLER)
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .run();
    }
    return path;
  }
}
