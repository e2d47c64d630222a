package dev.tyto.cli.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicLayout;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Sends to a topic of observations, in order. What it has taken it never gives up on, because a
 * later report that overtook a lost one would make the centre drop that one as a repeat. Its
 * methods throw {@link BrokerException}; it is then closed, and a new one made.
 */
public final class ObservationPublisher implements AutoCloseable {
  private static final int CONNECT_MILLIS = 10_000;

  private final Connection kafka;
  private final KafkaProducer<byte[], byte[]> producer;
  private @Nullable Future<RecordMetadata> last;
  private volatile @Nullable Exception failure;

  public ObservationPublisher(Connection kafka) {
    this.kafka = kafka;
    try {
      producer =
          new KafkaProducer<>(
              kafka.producer(
                  Map.of(
                      ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                      TopicLayout.MAX_BATCH_BYTES,
                      ProducerConfig.COMPRESSION_TYPE_CONFIG,
                      "gzip",
                      ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
                      1,
                      ProducerConfig.BATCH_SIZE_CONFIG,
                      128 << 10,
                      ProducerConfig.MAX_BLOCK_MS_CONFIG,
                      CONNECT_MILLIS,
                      ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                      Integer.MAX_VALUE)),
              new ByteArraySerializer(),
              new ByteArraySerializer());
    } catch (KafkaException error) {
      throw kafka.explain(error);
    }
  }

  /** Queues a record. All go to the first partition, whose order a replay repeats. */
  public void publish(String key, String json) {
    try {
      last =
          producer.send(
              new ProducerRecord<>(
                  kafka.name(Topic.OBSERVATIONS), 0, key.getBytes(UTF_8), json.getBytes(UTF_8)),
              (sent, error) -> {
                if (error != null && failure == null) {
                  failure = error;
                  // Or the records behind a refused one would be sent in its place.
                  producer.close(Duration.ZERO);
                }
              });
    } catch (KafkaException | IllegalStateException error) {
      check();
      throw kafka.explain(error);
    }
    check();
  }

  /** Waits this long at most, and says whether the broker has all that was queued. */
  public boolean flush(Duration patience) throws InterruptedException {
    try {
      if (last != null) {
        last.get(patience.toMillis(), TimeUnit.MILLISECONDS);
      }
    } catch (TimeoutException notYet) {
      return false;
    } catch (ExecutionException error) {
      check();
      throw kafka.explain(error);
    }
    check();
    return true;
  }

  @Override
  public void close() {
    boolean stopping = Thread.interrupted();
    producer.close(Duration.ZERO);
    if (stopping) {
      Thread.currentThread().interrupt();
    }
  }

  private void check() {
    Exception error = failure;
    if (error != null) {
      throw kafka.explain(error);
    }
  }
}
