package dev.tyto.cli.network;

import dev.tyto.cli.console.Messages;
import dev.tyto.radar.locate.Networks;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.schemas.feed.SiteReport;
import dev.tyto.topics.BrokerException;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Partitions;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicReader;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Forwards a site's committed reports to a centre. The site's own topic is the buffer during an
 * outage, and its own Kafka keeps the place. A report may go twice, and the centre drops the
 * repeat.
 */
public final class Forwarder implements Feeder {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration PATIENCE = Duration.ofSeconds(5);
  private static final long RETRY_MILLIS = 1000;

  private final Connection site;
  private final Connection centre;
  private final Networks networks;
  private final Instant since;
  private final Condition condition;

  /** A site that has never forwarded starts with the reports since the given time. */
  public Forwarder(
      Connection site, Connection centre, Networks networks, Instant since, Messages messages) {
    this.site = site;
    this.centre = centre;
    this.networks = networks;
    this.since = since;
    condition = new Condition(messages);
  }

  @Override
  public void run() throws InterruptedException {
    while (true) {
      try (Admin admin = site.admin();
          TopicReader reader = TopicReader.committed(site, true, Topic.DETECTIONS)) {
        Map<TopicPartition, Long> start = start(admin, reader);
        remember(admin, start);
        reader.seek(start);
        try (ObservationPublisher publisher = new ObservationPublisher(centre)) {
          while (true) {
            forward(admin, reader, publisher);
          }
        }
      } catch (BrokerException error) {
        condition.bad("The reports wait here. " + error.getMessage());
        Thread.sleep(RETRY_MILLIS);
      }
    }
  }

  private void forward(Admin admin, TopicReader reader, ObservationPublisher publisher)
      throws InterruptedException {
    Map<TopicPartition, Long> next = new HashMap<>();
    reader.poll(
        POLL,
        entry -> {
          publish(entry, publisher);
          next.put(entry.partition(), entry.offset() + 1);
        });
    while (!publisher.flush(PATIENCE)) {
      condition.bad(
          "The reports wait here. The centre at " + centre.servers() + " does not answer.");
    }
    if (!next.isEmpty()) {
      condition.good("Forwarding the reports to " + centre.servers() + ".");
      remember(admin, next);
    }
  }

  private void publish(TopicReader.Entry entry, ObservationPublisher publisher) {
    try {
      CpiReport report = PublishedCodec.REPORTS.decode(entry.record());
      String receiver = report.getReceiver();
      publisher.publish(receiver, new SiteReport(report, networks.keys(receiver)).toJson());
    } catch (BadRecordException foreign) {
      // Another program's record on the topic is no report of this site's.
    }
  }

  private Map<TopicPartition, Long> start(Admin admin, TopicReader reader) {
    List<TopicPartition> partitions = Partitions.of(site, Topic.DETECTIONS);
    Map<TopicPartition, Long> start = new HashMap<>(reader.ends(partitions));
    Map<TopicPartition, Long> times = new HashMap<>();
    partitions.forEach(partition -> times.put(partition, since.toEpochMilli()));
    start.putAll(reader.offsetsAt(times));
    site.await(admin.listConsumerGroupOffsets(group()).partitionsToOffsetAndMetadata())
        .forEach(
            (partition, done) -> {
              if (done != null) {
                start.replace(partition, done.offset());
              }
            });
    return start;
  }

  private void remember(Admin admin, Map<TopicPartition, Long> next) {
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    next.forEach((partition, offset) -> offsets.put(partition, new OffsetAndMetadata(offset)));
    site.await(admin.alterConsumerGroupOffsets(group(), offsets).all());
  }

  private String group() {
    return site.prefix() + ".forward";
  }
}
