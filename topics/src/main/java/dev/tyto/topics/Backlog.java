package dev.tyto.topics;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;

/** How far the job is behind, by the offsets that it commits with each checkpoint. */
public final class Backlog {
  private static final Duration POLL = Duration.ofMillis(50);

  private Backlog() {}

  /** Waits until a checkpoint covers every record that the job's input topics hold now. */
  public static void awaitNone(Connection kafka) throws InterruptedException {
    awaitNone(kafka, () -> {});
  }

  /** The same, with a step that is taken before each look. */
  public static void awaitNone(Connection kafka, Runnable step) throws InterruptedException {
    Map<TopicPartition, Long> ends =
        Partitions.ends(
            kafka, Partitions.of(kafka, Topic.REFERENCE, Topic.SURVEILLANCE, Topic.OBSERVATIONS));
    ends.values().removeIf(end -> end == 0);
    try (Admin admin = kafka.admin()) {
      while (true) {
        step.run();
        kafka
            .await(admin.listConsumerGroupOffsets(kafka.group()).partitionsToOffsetAndMetadata())
            .forEach(
                (partition, done) -> {
                  if (done != null && done.offset() >= ends.getOrDefault(partition, 0L)) {
                    ends.remove(partition);
                  }
                });
        if (ends.isEmpty()) {
          return;
        }
        Thread.sleep(POLL.toMillis());
      }
    }
  }
}
