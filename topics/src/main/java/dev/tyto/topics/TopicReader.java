package dev.tyto.topics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tyto.schemas.codec.Published;
import dev.tyto.schemas.codec.PublishedCodec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Reads some of a radar's topics. It joins no group and creates no topic. One thread calls it, and
 * every method throws {@link BrokerException} if Kafka fails.
 */
public final class TopicReader implements AutoCloseable {
  private static final int FETCH_WAIT_MILLIS = 100;
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final Duration STALL = Duration.ofSeconds(30);

  /** A record, and where and when the broker took it. */
  public record Entry(
      Topic topic,
      TopicPartition partition,
      long offset,
      long timestampMillis,
      String key,
      Published record) {}

  private final Connection kafka;
  private final Map<String, Topic> topics = new HashMap<>();
  private final KafkaConsumer<byte[], byte[]> consumer;

  private TopicReader(Connection kafka, String isolation, Topic... wanted) {
    this.kafka = kafka;
    Arrays.stream(wanted).forEach(topic -> topics.put(kafka.name(topic), topic));
    Properties properties =
        kafka.consumer(
            Map.of(
                ConsumerConfig.ISOLATION_LEVEL_CONFIG, isolation,
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, FETCH_WAIT_MILLIS));
    properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
    properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
    properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
    properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    var bytes = new ByteArrayDeserializer();
    consumer = ask(() -> new KafkaConsumer<>(properties, bytes, bytes));
  }

  /**
   * Reads the committed records of topics that must exist.
   *
   * @param fromBeginning whether to read what they hold already
   */
  public static TopicReader committed(Connection kafka, boolean fromBeginning, Topic... wanted) {
    return existing(kafka, "read_committed", fromBeginning, wanted);
  }

  /** The same, without waiting for commits. A restarted job repeats some of these records. */
  public static TopicReader early(Connection kafka, boolean fromBeginning, Topic... wanted) {
    return existing(kafka, "read_uncommitted", fromBeginning, wanted);
  }

  private static TopicReader existing(
      Connection kafka, String isolation, boolean fromBeginning, Topic... wanted) {
    List<TopicPartition> partitions = Partitions.of(kafka, wanted);
    TopicReader reader = new TopicReader(kafka, isolation, wanted);
    reader.consumer.assign(partitions);
    if (!fromBeginning) {
      reader.ask(() -> reader.consumer.endOffsets(partitions)).forEach(reader.consumer::seek);
    }
    return reader;
  }

  /** Reads records as soon as they are written, once it is told where to {@link #follow}. */
  public static TopicReader uncommitted(Connection kafka, Topic... wanted) {
    return new TopicReader(kafka, "read_uncommitted", wanted);
  }

  /** Those of its topics' partitions that exist now. */
  public List<TopicPartition> partitions() {
    List<TopicPartition> all = new ArrayList<>();
    ask(() -> consumer.listTopics(PATIENCE))
        .forEach(
            (name, parts) ->
                parts.forEach(part -> all.add(new TopicPartition(name, part.partition()))));
    all.removeIf(part -> !topics.containsKey(part.topic()));
    return all;
  }

  public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
    return ask(() -> consumer.endOffsets(partitions, PATIENCE));
  }

  /** The first offset at or after each time, for the partitions that have one. */
  public Map<TopicPartition, Long> offsetsAt(Map<TopicPartition, Long> epochMillis) {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    ask(() -> consumer.offsetsForTimes(epochMillis, PATIENCE))
        .forEach(
            (part, first) -> {
              if (first != null) {
                offsets.put(part, first.offset());
              }
            });
    return offsets;
  }

  /** Each partition's first offset at or after this time, but none past the given end. */
  public Map<TopicPartition, Long> offsetsAt(long epochMillis, Map<TopicPartition, Long> ends) {
    Map<TopicPartition, Long> offsets = new HashMap<>(ends);
    offsets.replaceAll((partition, end) -> epochMillis);
    Map<TopicPartition, Long> found = offsetsAt(offsets);
    ends.forEach(
        (partition, end) ->
            offsets.put(partition, Math.min(end, found.getOrDefault(partition, end))));
    return offsets;
  }

  /** Reads these partitions, each from its offset unless it is being read already. */
  public void follow(Map<TopicPartition, Long> offsets) {
    Set<TopicPartition> before = Set.copyOf(consumer.assignment());
    if (!before.containsAll(offsets.keySet())) {
      consumer.assign(offsets.keySet());
      offsets.keySet().stream()
          .filter(part -> !before.contains(part))
          .forEach(part -> consumer.seek(part, offsets.getOrDefault(part, 0L)));
    }
  }

  /** Goes on from these offsets, in partitions that it reads already. */
  public void seek(Map<TopicPartition, Long> offsets) {
    offsets.forEach(consumer::seek);
  }

  /** Gives {@code out} the records that have come, after waiting for some for up to this long. */
  public void poll(Duration patience, Consumer<Entry> out) {
    for (ConsumerRecord<byte[], byte[]> record : ask(() -> consumer.poll(patience))) {
      Header header = record.headers().lastHeader(PublishedCodec.HEADER);
      out.accept(
          new Entry(
              requireNonNull(topics.get(record.topic())),
              new TopicPartition(record.topic(), record.partition()),
              record.offset(),
              record.timestamp(),
              record.key() == null ? "" : new String(record.key(), UTF_8),
              new Published(
                  record.value() == null ? new byte[0] : record.value(),
                  header == null || header.value() == null
                      ? ""
                      : new String(header.value(), UTF_8))));
    }
  }

  /** Reads what these partitions still hold from one offset up to, but not including, another. */
  public void read(
      Map<TopicPartition, Long> from, Map<TopicPartition, Long> to, Consumer<Entry> out) {
    consumer.assign(from.keySet());
    consumer.resume(from.keySet());
    seek(from);
    long lastSum = -1;
    long movedNanos = 0;
    while (true) {
      long sum = 0;
      for (TopicPartition part : from.keySet()) {
        long position = ask(() -> consumer.position(part, PATIENCE));
        sum += position;
        if (position >= to.getOrDefault(part, 0L)) {
          consumer.pause(List.of(part));
        }
      }
      if (consumer.paused().size() == from.size()) {
        return;
      }
      if (sum != lastSum) {
        lastSum = sum;
        movedNanos = System.nanoTime();
      } else if (System.nanoTime() - movedNanos > STALL.toNanos()) {
        throw new BrokerException(
            "Kafka at " + kafka.servers() + " has stopped sending its records.");
      }
      poll(
          Duration.ofMillis(FETCH_WAIT_MILLIS),
          entry -> {
            if (entry.offset() < to.getOrDefault(entry.partition(), 0L)) {
              out.accept(entry);
            }
          });
    }
  }

  /** Reads all that has been written so far, waiting for open transactions to end. */
  public void drain(Consumer<Entry> out) {
    Map<TopicPartition, Long> ends = Partitions.ends(kafka, consumer.assignment());
    while (ends.entrySet().stream()
        .anyMatch(end -> ask(() -> consumer.position(end.getKey())) < end.getValue())) {
      poll(Duration.ofMillis(FETCH_WAIT_MILLIS), out);
    }
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  private <T> T ask(Supplier<T> question) {
    try {
      return question.get();
    } catch (KafkaException error) {
      throw kafka.explain(error);
    }
  }
}
