package dev.tyto.cli.runtime;

import static java.util.Objects.requireNonNull;

import dev.tyto.topics.Connection;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Counts what the job has fetched, so that a recording is sent no faster than it is read. Kafka
 * makes this class inside the job's consumers, which share the process with the sender.
 */
public final class ReadAhead implements ConsumerInterceptor<byte[], byte[]> {
  /** The counters, under the names that the consumers are given. */
  private static final Map<Object, AtomicLong> FETCHED = new ConcurrentHashMap<>();

  private static final String COUNTER = "tyto.read-ahead";

  private AtomicLong fetched = new AtomicLong();

  /** A connection whose consumers add what they fetch to the counter. */
  static Connection counting(Connection kafka, AtomicLong counter) {
    String name = UUID.randomUUID().toString();
    FETCHED.put(name, counter);
    return kafka
        .with("consumer." + ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG, ReadAhead.class.getName())
        .with("consumer." + COUNTER, name);
  }

  @Override
  public void configure(Map<String, ?> properties) {
    fetched = requireNonNull(FETCHED.get(properties.get(COUNTER)));
  }

  @Override
  public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
    records.forEach(record -> fetched.addAndGet(record.serializedValueSize()));
    return records;
  }

  @Override
  public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

  @Override
  public void close() {}
}
