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
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Prints committed reports, positions or rejects, one JSON object a line. */
public final class Tail {
  private static final Duration POLL = Duration.ofMillis(200);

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

  /** Returns after so many lines, or when nobody reads them any more. */
  public void follow(Connection kafka, boolean fromBeginning, long count) {
    wanted = count;
    try (TopicReader reader = TopicReader.committed(kafka, fromBeginning, topic)) {
      // checkError flushes, and tells when a pipe's reader has gone.
      while (wanted > 0 && !out.checkError() && !System.out.checkError()) {
        reader.poll(POLL, entry -> print(entry.record()));
      }
    }
    out.flush();
  }

  private void print(Published value) {
    try {
      SpecificRecordBase record =
          switch (topic) {
            case REJECTS -> PublishedCodec.REJECTS.decode(value);
            case POSITIONS -> PublishedCodec.POSITIONS.decode(value);
            default -> PublishedCodec.REPORTS.decode(value);
          };
      if (wanted > 0 && (receiver == null || isOfReceiver(record))) {
        out.println(RecordJson.line(record));
        wanted--;
      }
    } catch (BadRecordException foreign) {
      messages.warn("A record was skipped. " + foreign.getMessage());
    }
  }

  private boolean isOfReceiver(SpecificRecordBase record) {
    return record instanceof Position position
        ? position.getPairs().stream().anyMatch(pair -> pair.getReceiver().equals(receiver))
        : record.get("receiver").equals(receiver);
  }
}
