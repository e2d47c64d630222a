package dev.tyto.cli.runtime;

import dev.tyto.cli.console.Messages;
import dev.tyto.schemas.Position;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.Published;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.schemas.codec.RecordJson;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicReader;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Prints reports, positions or rejects, each once, as one JSON object a line. */
public final class Tail {
  private static final Duration POLL = Duration.ofMillis(200);

  /** More than a job writes between two checkpoints, which is what its restart repeats. */
  private static final int REMEMBERED = 100_000;

  private final Set<List<Object>> printed = new LinkedHashSet<>();
  private final @Nullable String receiver;
  private final Topic topic;
  private final PrintWriter out;
  private final Messages messages;
  private long wanted;

  /** A null receiver stands for all. */
  public Tail(@Nullable String receiver, Topic topic, PrintWriter out, Messages messages) {
    this.receiver = receiver;
    this.topic = topic;
    this.out = out;
    this.messages = messages;
  }

  /**
   * Returns after so many lines, or when nobody reads them any more.
   *
   * @param early whether a record is printed before it is committed
   */
  public void follow(Connection kafka, boolean fromBeginning, boolean early, long count) {
    wanted = count;
    try (TopicReader reader =
        early
            ? TopicReader.early(kafka, fromBeginning, topic)
            : TopicReader.committed(kafka, fromBeginning, topic)) {
      // checkError flushes, and tells when a pipe's reader has gone.
      while (wanted > 0 && !out.checkError() && !System.out.checkError()) {
        reader.poll(POLL, entry -> print(entry.record(), early));
      }
    }
    out.flush();
  }

  private void print(Published value, boolean early) {
    try {
      SpecificRecordBase record =
          switch (topic) {
            case REJECTS -> PublishedCodec.REJECTS.decode(value);
            case POSITIONS -> PublishedCodec.POSITIONS.decode(value);
            default -> PublishedCodec.REPORTS.decode(value);
          };
      if (wanted > 0 && (receiver == null || isOfReceiver(record)) && (!early || isNew(record))) {
        out.println(RecordJson.line(record));
        wanted--;
      }
    } catch (BadRecordException foreign) {
      messages.warn("A record was skipped. " + foreign.getMessage());
    }
  }

  private boolean isNew(SpecificRecordBase record) {
    List<String> identity =
        switch (topic) {
          case REJECTS -> List.of("topic", "partition", "offset", "receiver", "reason");
          case POSITIONS -> List.of("network", "id", "time");
          default -> List.of("receiver", "stream", "firstSample", "cpi");
        };
    if (printed.size() > REMEMBERED) {
      printed.remove(printed.iterator().next());
    }
    return printed.add(identity.stream().map(record::get).toList());
  }

  private boolean isOfReceiver(SpecificRecordBase record) {
    return record instanceof Position position
        ? position.getPairs().stream().anyMatch(pair -> pair.getReceiver().equals(receiver))
        : record.get("receiver").equals(receiver);
  }
}
