package dev.tyto.cli.kafka;

import static java.util.Objects.requireNonNull;

import dev.tyto.job.kafka.Connection;
import dev.tyto.job.kafka.Topic;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads the committed records of some output topics. It joins no group. One thread calls it. */
public final class TopicReader implements AutoCloseable {
  private static final int FETCH_WAIT_MILLIS = 100;

  private final Connection kafka;
  private final Map<String, Topic> topics = new HashMap<>();
  private final KafkaConsumer<byte[], byte[]> consumer;

  /**
   * Connects.
   *
   * @param fromBeginning whether to read what the topics hold already
   * @throws BrokerException if the broker does not answer, or has no such topics
   */
  public TopicReader(Connection kafka, boolean fromBeginning, Topic... wanted) {
    this.kafka = kafka;
    List<TopicPartition> partitions = Partitions.of(kafka, wanted);
    Arrays.stream(wanted).forEach(topic -> topics.put(kafka.name(topic), topic));
    Properties properties =
        kafka.consumer(
            Map.of(
                ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed",
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest",
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, FETCH_WAIT_MILLIS));
    properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
    properties.remove(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG);
    try {
      consumer =
          new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
      consumer.assign(partitions);
      if (!fromBeginning) {
        consumer.endOffsets(partitions).forEach(consumer::seek);
      }
    } catch (KafkaException error) {
      throw kafka.explain(error);
    }
  }

  /** Gives {@code out} the values that have come, after waiting for some for up to this long. */
  public void poll(Duration patience, BiConsumer<Topic, byte[]> out) {
    ConsumerRecords<byte[], byte[]> records;
    try {
      records = consumer.poll(patience);
    } catch (KafkaException error) {
      throw kafka.explain(error);
    }
    for (ConsumerRecord<byte[], byte[]> record : records) {
      if (record.value() != null) {
        out.accept(requireNonNull(topics.get(record.topic())), record.value());
      }
    }
  }

  /** Reads all that has been written so far, waiting for open transactions to end. */
  public void drain(BiConsumer<Topic, byte[]> out) {
    Map<TopicPartition, Long> ends = Partitions.ends(kafka, consumer.assignment());
    while (ends.entrySet().stream()
        .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
      poll(Duration.ofMillis(FETCH_WAIT_MILLIS), out);
    }
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
