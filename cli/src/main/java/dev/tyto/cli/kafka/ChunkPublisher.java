package dev.tyto.cli.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tyto.io.ChunkSet;
import dev.tyto.schemas.IqChunk;
import dev.tyto.schemas.codec.ChunkCodec;
import dev.tyto.schemas.codec.Limits;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Partitions;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicLayout;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Sends chunks to the IQ topics. It rides out a broker that is away for up to five minutes. */
public final class ChunkPublisher implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 5 * 60 * 1000;

  private final Connection kafka;
  private final KafkaProducer<byte[], byte[]> producer;

  /** Each topic's last record. The producer has copied it, and the next is mostly as long. */
  private final Map<Topic, byte[]> spare = new EnumMap<>(Topic.class);

  private volatile @Nullable Exception failure;

  /**
   * Connects.
   *
   * @throws BrokerException if the broker does not answer, or has no such topics
   */
  public ChunkPublisher(Connection kafka) {
    this.kafka = kafka;
    Partitions.of(kafka, Topic.REFERENCE, Topic.SURVEILLANCE);
    try {
      producer =
          new KafkaProducer<>(
              kafka.producer(
                  Map.of(
                      ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                      TopicLayout.MAX_BATCH_BYTES,
                      // The producer reuses only buffers of its batch size.
                      ProducerConfig.BATCH_SIZE_CONFIG,
                      Limits.LONG_BATCH_BYTES,
                      ProducerConfig.SEND_BUFFER_CONFIG,
                      -1,
                      ProducerConfig.LINGER_MS_CONFIG,
                      0,
                      ProducerConfig.MAX_BLOCK_MS_CONFIG,
                      PATIENCE_MILLIS,
                      ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                      PATIENCE_MILLIS)),
              new ByteArraySerializer(),
              new ByteArraySerializer());
    } catch (KafkaException error) {
      throw kafka.explain(error);
    }
  }

  /**
   * Queues each channel's chunk, and returns the records' size. The buffers may be reused at once.
   */
  public int publish(ChunkSet chunks) {
    int bytes = chunks.hasOwnReference() ? publish(Topic.REFERENCE, chunks.reference()) : 0;
    for (IqChunk element : chunks.elements()) {
      bytes += publish(Topic.SURVEILLANCE, element);
    }
    return bytes;
  }

  /** Queues one chunk, and returns its record's size. */
  public synchronized int publish(Topic topic, IqChunk chunk) {
    byte[] record = ChunkCodec.encode(chunk, spare.getOrDefault(topic, new byte[0]));
    spare.put(topic, record);
    publish(topic, chunk.getReceiver(), record);
    return record.length;
  }

  /** Queues a record, in the receiver's partition. */
  public void publish(Topic topic, String receiver, byte[] record) {
    var unused =
        producer.send(
            new ProducerRecord<>(kafka.name(topic), receiver.getBytes(UTF_8), record),
            (sent, error) -> {
              if (error != null) {
                failure = error;
              }
            });
    check();
  }

  /** Waits until the broker has all that was queued. */
  public void flush() {
    producer.flush();
    check();
  }

  /** Flushes, unless sending has failed or the thread has been told to stop. */
  @Override
  public void close() {
    boolean stopping = Thread.interrupted();
    try {
      if (failure == null && !stopping) {
        flush();
      }
    } finally {
      producer.close(Duration.ZERO);
      if (stopping) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void check() {
    Exception error = failure;
    if (error != null) {
      throw kafka.explain(error);
    }
  }
}
