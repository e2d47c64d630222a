package dev.tyto.topics;

import static java.util.Objects.requireNonNull;

import dev.tyto.schemas.codec.Limits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;

/**
 * How topics that do not exist yet are made.
 *
 * @param partitions of each IQ topic; a receiver always lands in one
 * @param reportPartitions of each output topic but {@code detections.json}, whose one partition
 *     Stone Soup's reader needs
 * @param retentionBytes kept of each IQ partition, and the most that is kept of any other
 * @param inputOverrides settings of the IQ topics, as Kafka names them, in place of the usual
 */
public record TopicLayout(
    int partitions, int reportPartitions, long retentionBytes, Map<String, String> inputOverrides) {
  /** A broker gives up if it deletes a segment that it is still reading or flushing. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  public static final TopicLayout DEFAULT = new TopicLayout(4, 2L << 30);

  /** A segment must hold the largest batch. */
  private static final long MIN_SEGMENT_BYTES = 5 << 20;

  /** Each new segment costs the broker files, indices and a flush. At this size that is little. */
  private static final long CHEAP_SEGMENT_BYTES = 16 << 20;

  /** Small segments are deleted while still in the page cache, which is then reused. */
  private static final long MAX_SEGMENT_BYTES = 64 << 20;

  private static final long REPORT_BYTES = 1L << 30;
  private static final long OTHER_BYTES = 128 << 20;

  /** A batch's own header comes on top of the largest record. */
  public static final int MAX_BATCH_BYTES = Limits.MAX_RECORD_BYTES + (64 << 10);

  private static final Duration LOOK_EVERY = Duration.ofMillis(20);
  private static final int MAX_LOOKS = 1000;
  private static final String BROKER_TIME = "LogAppendTime";

  /** Changes of settings outlast the samples that a replay may apply them to. */
  private static final Duration SETTINGS_HISTORY = Duration.ofDays(7);

  public TopicLayout(int partitions, int reportPartitions, long retentionBytes) {
    this(partitions, reportPartitions, retentionBytes, Map.of());
  }

  /** With one partition for each output topic. */
  public TopicLayout(int partitions, long retentionBytes) {
    this(partitions, 1, retentionBytes);
  }

  public int partitionsOf(Topic topic) {
    if (topic.isInput()) {
      return partitions;
    }
    return topic.isOutput() && topic != Topic.DETECTIONS_JSON ? reportPartitions : 1;
  }

  /**
   * Makes the topics that are missing, and checks that those which the job reads carry the broker's
   * time.
   *
   * @throws BrokerException if the broker cannot be reached, or a topic is unfit
   */
  public void ensure(Connection kafka) {
    Set<Topic> fresh = EnumSet.noneOf(Topic.class);
    try (Admin admin = kafka.admin()) {
      Set<String> present = kafka.await(admin.listTopics().names());
      List<NewTopic> missing = new ArrayList<>();
      for (Topic topic : Topic.values()) {
        if (!present.contains(kafka.name(topic))) {
          fresh.add(topic);
          missing.add(
              new NewTopic(kafka.name(topic), Optional.of(partitionsOf(topic)), Optional.empty())
                  .configs(settings(topic)));
        } else if (!topic.isOutput()) {
          checkTime(kafka, admin, kafka.name(topic));
        }
      }
      kafka.await(admin.createTopics(missing).all());
      // The controller answers before the brokers know of a new topic.
      List<String> made = missing.stream().map(NewTopic::name).toList();
      for (int left = MAX_LOOKS;
          left > 0 && !kafka.await(admin.listTopics().names()).containsAll(made);
          left--) {
        LockSupport.parkNanos(LOOK_EVERY.toNanos());
      }
    }
    // A partition that refuses a producer's first batch and takes its second never takes the first.
    // Only one that is ready tells its end.
    Partitions.ends(kafka, Partitions.of(kafka, fresh.toArray(Topic[]::new)));
  }

  /** Gives the topics, which must exist, this layout's retention. */
  public void applyRetention(Connection kafka) {
    Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
    for (Topic topic : Topic.values()) {
      changes.put(
          resource(kafka.name(topic)),
          settings(topic).entrySet().stream()
              .map(setting -> new ConfigEntry(setting.getKey(), setting.getValue()))
              .map(entry -> new AlterConfigOp(entry, AlterConfigOp.OpType.SET))
              .toList());
    }
    try (Admin admin = kafka.admin()) {
      kafka.await(admin.incrementalAlterConfigs(changes).all());
    }
  }

  /** A topic's settings, as Kafka names them. */
  public Map<String, String> settings(Topic topic) {
    if (topic == Topic.SETTINGS) {
      return Map.of(
          TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT,
          TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG, Long.toString(SETTINGS_HISTORY.toMillis()),
          TopicConfig.SEGMENT_BYTES_CONFIG, Long.toString(MIN_SEGMENT_BYTES),
          TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(MAX_BATCH_BYTES),
          TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, BROKER_TIME);
    }
    long outputBytes =
        Set.of(Topic.MAPS, Topic.REJECTS, Topic.NETWORKS).contains(topic)
            ? OTHER_BYTES
            : REPORT_BYTES;
    long bytes = topic.isInput() ? retentionBytes : Math.min(retentionBytes, outputBytes);
    long share = Math.max(bytes / 8, Math.min(bytes / 2, CHEAP_SEGMENT_BYTES));
    long segmentBytes = Math.max(MIN_SEGMENT_BYTES, Math.min(MAX_SEGMENT_BYTES, share));
    Map<String, String> settings =
        new HashMap<>(
            Map.of(
                TopicConfig.RETENTION_BYTES_CONFIG, Long.toString(bytes),
                TopicConfig.SEGMENT_BYTES_CONFIG, Long.toString(segmentBytes),
                TopicConfig.FILE_DELETE_DELAY_MS_CONFIG, Long.toString(GRACE.toMillis()),
                TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(MAX_BATCH_BYTES),
                TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, BROKER_TIME));
    if (topic.isInput()) {
      settings.putAll(inputOverrides);
    }
    return settings;
  }

  /** With the senders' own times, one wrong clock would stall every other receiver. */
  private static void checkTime(Connection kafka, Admin admin, String topic) {
    Config config =
        requireNonNull(
            kafka
                .await(admin.describeConfigs(List.of(resource(topic))).all())
                .get(resource(topic)));
    if (!BROKER_TIME.equals(config.get(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG).value())) {
      throw new BrokerException(
          "The topic %s needs message.timestamp.type=LogAppendTime; set it with kafka-configs.sh."
              .formatted(topic));
    }
  }

  private static ConfigResource resource(String topic) {
    return new ConfigResource(ConfigResource.Type.TOPIC, topic);
  }
}
