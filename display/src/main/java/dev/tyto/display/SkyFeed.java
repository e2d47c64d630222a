package dev.tyto.display;

import dev.tyto.display.sky.Sky;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.BrokerException;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicReader;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Feeds the sky from the output topics until it is interrupted. It outlasts any trouble with Kafka,
 * which it puts into words.
 */
final class SkyFeed implements Runnable {
  private static final long RETRY_MILLIS = 1000;

  /** How often it looks for new partitions, which also shows whether the broker is there. */
  private static final long SURVEY_NANOS = 3_000_000_000L;

  /** What a new display reads back, so that it does not start blank. Maps are bulky. */
  private static final long RECALL_MILLIS = 300_000;

  private static final long RECALL_MAPS_MILLIS = 15_000;

  private final Connection kafka;
  private final Sky sky;
  private final long startMillis = System.currentTimeMillis();

  /** Each partition's end when it was first seen: what lies before is recalled, not counted. */
  private final Map<TopicPartition, Long> firstLive = new HashMap<>();

  /** Where to go on after a new connection. */
  private final Map<TopicPartition, Long> next = new HashMap<>();

  SkyFeed(Connection kafka, Sky sky) {
    this.kafka = kafka;
    this.sky = sky;
    sky.setProblem("Connecting to Kafka at " + kafka.servers() + ".");
  }

  @Override
  public void run() {
    try {
      while (true) {
        try {
          read();
        } catch (InterruptException stopped) {
          return;
        } catch (BrokerException error) {
          sky.setProblem(describe(error));
          Thread.sleep(RETRY_MILLIS);
        }
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void read() throws InterruptedException {
    // Waiting for commits would show CPIs in bursts. A restarted job only repeats itself.
    try (TopicReader reader =
        TopicReader.uncommitted(
            kafka,
            Topic.DETECTIONS,
            Topic.MAPS,
            Topic.TRACKS,
            Topic.POSITIONS,
            Topic.NETWORKS,
            Topic.REJECTS)) {
      while (true) {
        if (!survey(reader)) {
          Thread.sleep(RETRY_MILLIS);
          continue;
        }
        for (long start = System.nanoTime(); System.nanoTime() - start < SURVEY_NANOS; ) {
          reader.poll(Duration.ofMillis(500), this::take);
        }
      }
    }
  }

  /** Takes on any new partition, and says whether there is one to read. */
  private boolean survey(TopicReader reader) {
    List<TopicPartition> all = reader.partitions();
    locate(reader, all.stream().filter(part -> !next.containsKey(part)).toList());
    Map<TopicPartition, Long> existing = new HashMap<>(next);
    existing.keySet().retainAll(all);
    reader.follow(existing);
    String reports = kafka.name(Topic.DETECTIONS);
    sky.setProblem(
        all.stream().anyMatch(part -> part.topic().equals(reports))
            ? ""
            : "Kafka at %s shows no topic %s: start the job, or let this client read it."
                .formatted(kafka.servers(), reports));
    return !all.isEmpty();
  }

  private void locate(TopicReader reader, List<TopicPartition> parts) {
    Map<TopicPartition, Long> since = new HashMap<>();
    for (TopicPartition part : parts) {
      boolean bulky = part.topic().equals(kafka.name(Topic.MAPS));
      since.put(part, startMillis - (bulky ? RECALL_MAPS_MILLIS : RECALL_MILLIS));
    }
    Map<TopicPartition, Long> ends = reader.ends(parts);
    Map<TopicPartition, Long> starts = reader.offsetsAt(since);
    firstLive.putAll(ends);
    ends.forEach((part, end) -> next.put(part, Math.min(end, starts.getOrDefault(part, end))));
  }

  private void take(TopicReader.Entry entry) {
    next.put(entry.partition(), entry.offset() + 1);
    boolean live =
        entry.offset() >= firstLive.getOrDefault(entry.partition(), 0L)
            || entry.timestampMillis() >= startMillis;
    try {
      switch (entry.topic()) {
        case DETECTIONS ->
            sky.add(
                PublishedCodec.REPORTS.decode(entry.record()),
                live ? System.currentTimeMillis() : entry.timestampMillis(),
                live);
        case POSITIONS -> sky.airspace().add(PublishedCodec.POSITIONS.decode(entry.record()), live);
        case NETWORKS ->
            sky.airspace()
                .add(
                    PublishedCodec.NETWORKS.decode(entry.record()),
                    live ? System.currentTimeMillis() : entry.timestampMillis());
        case MAPS -> sky.add(PublishedCodec.MAPS.decode(entry.record()));
        case TRACKS -> sky.add(PublishedCodec.TRACKS.decode(entry.record()));
        default -> sky.add(PublishedCodec.REJECTS.decode(entry.record()), live);
      }
    } catch (BadRecordException foreign) {
      sky.countUnreadable();
    }
  }

  /** Only the error's kind: its message may quote the client's properties, and the page is open. */
  private String describe(BrokerException error) {
    return error.kind().equals(TimeoutException.class.getSimpleName())
        ? "Kafka at " + kafka.servers() + " does not answer."
        : "Cannot read from Kafka at %s (%s): check its address and the client's properties."
            .formatted(kafka.servers(), error.kind());
  }
}
