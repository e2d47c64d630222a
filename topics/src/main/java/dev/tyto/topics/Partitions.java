package dev.tyto.topics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/** What the broker knows of a radar's partitions. */
public final class Partitions {
  private Partitions() {}

  /**
   * These topics' partitions.
   *
   * @throws BrokerException if the broker does not answer, or lacks one of the topics
   */
  public static List<TopicPartition> of(Connection kafka, Topic... topics) {
    List<TopicPartition> partitions = new ArrayList<>();
    try (Admin admin = kafka.admin()) {
      kafka
          .await(
              admin.describeTopics(Arrays.stream(topics).map(kafka::name).toList()).allTopicNames())
          .forEach(
              (name, topic) ->
                  topic
                      .partitions()
                      .forEach(one -> partitions.add(new TopicPartition(name, one.partition()))));
    }
    return partitions;
  }

  /** One past each partition's last record, committed or not. */
  static Map<TopicPartition, Long> ends(Connection kafka, Collection<TopicPartition> partitions) {
    Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
    partitions.forEach(partition -> wanted.put(partition, OffsetSpec.latest()));
    Map<TopicPartition, Long> ends = new HashMap<>();
    try (Admin admin = kafka.admin()) {
      kafka
          .await(admin.listOffsets(wanted).all())
          .forEach((key, end) -> ends.put(key, end.offset()));
    }
    return ends;
  }
}
