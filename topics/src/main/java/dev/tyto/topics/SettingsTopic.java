package dev.tyto.topics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Reads and writes the compacted topic of settings. A record's key is a receiver's name, or {@link
 * #JOB}. Every method throws {@link BrokerException} if Kafka fails.
 */
public final class SettingsTopic {
  /** The key of the settings that the job was started with. No receiver has this name. */
  public static final String JOB = "";

  /** The largest config file as JSON, before it is compressed. */
  private static final int MAX_REQUEST_BYTES = 24 << 20;

  private static final int ANSWER_MILLIS = 15_000;

  private SettingsTopic() {}

  /** All that the topic holds, oldest first. */
  public static List<TopicReader.Entry> read(Connection kafka) {
    List<TopicReader.Entry> entries = new ArrayList<>();
    try (TopicReader reader = TopicReader.uncommitted(kafka, Topic.SETTINGS)) {
      TopicPartition only = new TopicPartition(kafka.name(Topic.SETTINGS), 0);
      reader.read(Map.of(only, 0L), reader.ends(List.of(only)), entries::add);
    }
    return entries;
  }

  /** Returns once the broker has the record. */
  public static void write(Connection kafka, String key, byte[] value) {
    Properties properties =
        kafka.producer(
            Map.of(
                ProducerConfig.COMPRESSION_TYPE_CONFIG,
                "gzip",
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                MAX_REQUEST_BYTES,
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                ANSWER_MILLIS,
                ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG,
                false));
    var bytes = new ByteArraySerializer();
    try (var producer = new KafkaProducer<>(properties, bytes, bytes)) {
      var sent =
          producer.send(
              new ProducerRecord<>(kafka.name(Topic.SETTINGS), 0, key.getBytes(UTF_8), value));
      // The connection's own properties may have it linger.
      producer.flush();
      kafka.await(sent);
    } catch (KafkaException error) {
      throw kafka.explain(error);
    }
  }
}
