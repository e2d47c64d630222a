package dev.tyto.cli.config;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.Published;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicReader;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.common.TopicPartition;

/** Finds where a receiver has got to. */
final class LatestReport {
  private static final long FIRST_LOOK_MILLIS = 10_000;

  /** A receiver that has had no report for this long is taken to have stopped. */
  private static final long LAST_LOOK_MILLIS = 640_000;

  private LatestReport() {}

  /** Its last report, committed or not. */
  static Optional<CpiReport> of(Connection kafka, String receiver) {
    AtomicReference<Published> latest = new AtomicReference<>();
    try (TopicReader reader = TopicReader.uncommitted(kafka, Topic.DETECTIONS)) {
      Map<TopicPartition, Long> to = reader.ends(reader.partitions());
      long nowMillis = System.currentTimeMillis();
      for (long back = FIRST_LOOK_MILLIS;
          back <= LAST_LOOK_MILLIS && latest.get() == null;
          back *= 2) {
        Map<TopicPartition, Long> from = reader.offsetsAt(nowMillis - back, to);
        reader.read(
            from,
            to,
            entry -> {
              if (entry.key().equals(receiver)) {
                latest.set(entry.record());
              }
            });
        to = from;
      }
    }
    return Optional.ofNullable(latest.get()).map(PublishedCodec.REPORTS::decode);
  }
}
