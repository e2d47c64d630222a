package dev.tyto.display;

import dev.tyto.display.sky.Sky;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import dev.tyto.schemas.Reject;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.RecordCodec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Feeds the sky from the output topics until it is interrupted. It joins no group and creates no
 * topic, and outlasts any trouble with Kafka, which it puts into words.
 */
final class TopicReader implements Runnable {
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final long RETRY_MILLIS = 1000;

  /** How often it looks for new partitions, which also shows whether the broker is there. */
  private static final long SURVEY_NANOS = 3_000_000_000L;

  /** What a new display reads back, so that it does not start blank. Maps are bulky. */
  private static final long RECALL_MILLIS = 300_000;

  private static final long RECALL_MAPS_MILLIS = 15_000;

  private final RecordCodec<CpiReport> reports = new RecordCodec<>(new CpiReport());
  private final RecordCodec<MapImage> maps = new RecordCodec<>(new MapImage());
  private final RecordCodec<TrackReport> tracks = new RecordCodec<>(new TrackReport());
  private final RecordCodec<Reject> rejects = new RecordCodec<>(new Reject());
  private final OutputTopics topics;
  private final Sky sky;
  private final long startMillis = System.currentTimeMillis();

  /** Each partition's end when it was first seen: what lies before is recalled, not counted. */
  private final Map<TopicPartition, Long> firstLive = new HashMap<>();

  /** Where to go on after a new connection. */
  private final Map<TopicPartition, Long> next = new HashMap<>();

  TopicReader(OutputTopics topics, Sky sky) {
    this.topics = topics;
    this.sky = sky;
    sky.setProblem("Connecting to Kafka at " + servers() + ".");
  }

  @Override
  public void run() {
    try {
      while (true) {
        try {
          read();
        } catch (InterruptException stopped) {
          return;
        } catch (KafkaException error) {
          sky.setProblem(describe(error));
          Thread.sleep(RETRY_MILLIS);
        }
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void read() throws InterruptedException {
    Map<String, Object> properties = new HashMap<>(topics.client());
    properties.remove("group.id");
    properties.put("enable.auto.commit", "false");
    properties.put("allow.auto.create.topics", "false");
    properties.put("auto.offset.reset", "earliest");
    // Waiting for commits would show CPIs in bursts. A restarted job only repeats itself.
    properties.putIfAbsent("isolation.level", "read_uncommitted");
    // A request for metadata queues behind a fetch that is waiting for records.
    properties.putIfAbsent("fetch.max.wait.ms", "200");
    var bytes = new ByteArrayDeserializer();
    try (Consumer<byte[], byte[]> consumer = new KafkaConsumer<>(properties, bytes, bytes)) {
      while (true) {
        if (!survey(consumer)) {
          Thread.sleep(RETRY_MILLIS);
          continue;
        }
        for (long start = System.nanoTime(); System.nanoTime() - start < SURVEY_NANOS; ) {
          consumer.poll(Duration.ofMillis(500)).forEach(this::take);
        }
      }
    }
  }

  /** Takes on any new partition, and says whether there is one to read. */
  private boolean survey(Consumer<byte[], byte[]> consumer) {
    var existing = consumer.listTopics(PATIENCE);
    List<TopicPartition> all = new ArrayList<>();
    for (String topic : topics.names()) {
      existing
          .getOrDefault(topic, List.of())
          .forEach(part -> all.add(new TopicPartition(topic, part.partition())));
    }
    List<TopicPartition> added = new ArrayList<>(all);
    added.removeAll(consumer.assignment());
    if (!added.isEmpty()) {
      locate(consumer, added.stream().filter(part -> !next.containsKey(part)).toList());
      consumer.assign(all);
      added.forEach(part -> consumer.seek(part, next.getOrDefault(part, 0L)));
    }
    sky.setProblem(
        existing.containsKey(topics.reports())
            ? ""
            : "Kafka at %s shows no topic %s: start the job, or let this client read it."
                .formatted(servers(), topics.reports()));
    return !consumer.assignment().isEmpty();
  }

  private void locate(Consumer<byte[], byte[]> consumer, List<TopicPartition> parts) {
    Map<TopicPartition, Long> since = new HashMap<>();
    for (TopicPartition part : parts) {
      boolean bulky = part.topic().equals(topics.maps());
      since.put(part, startMillis - (bulky ? RECALL_MAPS_MILLIS : RECALL_MILLIS));
    }
    var ends = consumer.endOffsets(parts, PATIENCE);
    var starts = consumer.offsetsForTimes(since, PATIENCE);
    ends.forEach(
        (part, end) -> {
          var start = starts.get(part);
          firstLive.put(part, end);
          next.put(part, start == null ? end : Math.min(end, start.offset()));
        });
  }

  private void take(ConsumerRecord<byte[], byte[]> record) {
    TopicPartition part = new TopicPartition(record.topic(), record.partition());
    next.put(part, record.offset() + 1);
    boolean live =
        record.offset() >= firstLive.getOrDefault(part, 0L) || record.timestamp() >= startMillis;
    byte[] value = record.value() == null ? new byte[0] : record.value();
    try {
      if (record.topic().equals(topics.reports())) {
        sky.add(
            reports.decode(value), live ? System.currentTimeMillis() : record.timestamp(), live);
      } else if (record.topic().equals(topics.maps())) {
        sky.add(maps.decode(value));
      } else if (record.topic().equals(topics.tracks())) {
        sky.add(tracks.decode(value));
      } else {
        sky.add(rejects.decode(value), live);
      }
    } catch (BadRecordException foreign) {
      sky.countUnreadable();
    }
  }

  /** Only the error's kind: its message may quote the client's properties, and the page is open. */
  private String describe(KafkaException error) {
    Throwable cause = error.getCause() instanceof KafkaException inner ? inner : error;
    return cause instanceof TimeoutException
        ? "Kafka at " + servers() + " does not answer."
        : "Cannot read from Kafka at %s (%s): check its address and the client's properties."
            .formatted(servers(), cause.getClass().getSimpleName());
  }

  private String servers() {
    return topics.client().getOrDefault("bootstrap.servers", "");
  }
}
