package dev.tyto.cli.runtime;

import dev.tyto.job.RadarGraph;
import dev.tyto.radar.map.MapRate;
import dev.tyto.schemas.codec.Limits;
import dev.tyto.topics.Connection;
import dev.tyto.topics.TopicLayout;
import java.time.Duration;
import java.util.Map;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;

/**
 * Kafka's and Flink's settings for a {@link Replay}. Each request and each checkpoint costs CPU
 * time, so a recording, for which nobody waits by the second, gets few.
 *
 * @param live whether the input is a receiver rather than a recording
 */
record ReplayTuning(boolean live) {
  /** The most that waits unread in the broker. */
  static final int AHEAD_BYTES = 20 << 20;

  /** The job takes two whole batches from a partition at once. */
  private static final int FETCH_BYTES = 2 * Limits.DOUBLE_BATCH_BYTES;

  /** Shorter segments cost more files and flushes, and longer ones more fresh pages of memory. */
  private static final String IQ_SEGMENT_BYTES = Integer.toString(32 << 20);

  /** Far more than the job writes between two checkpoints, before which nothing can be read. */
  private static final int OUTPUT_BYTES = 256 << 20;

  /**
   * An IQ partition keeps more than can be unread in both, so retention never drops a sample. What
   * it drops is deleted at once, so that the next segment gets its pages of memory. The sender has
   * the broker's clock, and a batch that keeps its time needs no new checksum.
   */
  static final TopicLayout TOPICS =
      new TopicLayout(
          1,
          1,
          OUTPUT_BYTES,
          Map.of(
              TopicConfig.RETENTION_BYTES_CONFIG,
              IQ_SEGMENT_BYTES,
              TopicConfig.SEGMENT_BYTES_CONFIG,
              IQ_SEGMENT_BYTES,
              TopicConfig.FILE_DELETE_DELAY_MS_CONFIG,
              "0",
              TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
              "CreateTime"));

  /** The job never resumes, so a checkpoint only commits the reports. One is taken at the end. */
  private static final Duration RECORDING_CHECKPOINT_EVERY = Duration.ofSeconds(4);

  private static final int OUTPUT_BATCH_BYTES = 512 << 10;

  /** For so long a batch of a recording's reports waits for more, and their reader for any. */
  private static final Duration OUTPUT_WAIT = Duration.ofSeconds(2);

  /** For so long a batch waits for its second chunk. */
  private static final Duration CHUNK_WAIT = Duration.ofMillis(100);

  /** For the cluster and its job. */
  Configuration flink(MapRate maps) {
    Configuration flink =
        new Configuration().set(RadarGraph.IN_STEP, true).set(RadarGraph.MAPS, maps);
    return live
        ? flink
        : flink.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, RECORDING_CHECKPOINT_EVERY);
  }

  /**
   * For the job's clients. The broker checks each batch that it takes, and keeps it for seconds.
   */
  Connection job(Connection kafka) {
    Connection reading =
        kafka
            .with("consumer." + ConsumerConfig.CHECK_CRCS_CONFIG, "false")
            .with(
                "consumer." + ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG,
                Integer.toString(FETCH_BYTES));
    return live ? reading : batching(reading, OUTPUT_BATCH_BYTES, OUTPUT_WAIT);
  }

  /** For the sender of chunks. A batch holds two long ones. */
  static Connection sender(Connection kafka) {
    return batching(kafka, Limits.DOUBLE_BATCH_BYTES, CHUNK_WAIT);
  }

  /** For the reader of reports. The broker still answers it as soon as there is one. */
  static Connection reader(Connection kafka) {
    return kafka.with(
        "consumer." + ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
        Long.toString(OUTPUT_WAIT.toMillis()));
  }

  private static Connection batching(Connection kafka, int bytes, Duration linger) {
    return kafka
        .with("producer." + ProducerConfig.BATCH_SIZE_CONFIG, Integer.toString(bytes))
        .with("producer." + ProducerConfig.LINGER_MS_CONFIG, Long.toString(linger.toMillis()));
  }
}
