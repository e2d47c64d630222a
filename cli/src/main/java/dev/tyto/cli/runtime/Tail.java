package dev.tyto.cli.runtime;

import dev.tyto.cli.console.Messages;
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

/** Prints committed reports, or rejects, one JSON object a line. */
public final class Tail {
  private static final Duration POLL = Duration.ofMillis(200);

  private final @Nullable String receiver;
  private final boolean rejects;
  private final PrintWriter out;
  private final Messages messages;
  private long wanted;

  /** A null receiver stands for all. */
  public Tail(@Nullable String receiver, boolean rejects, PrintWriter out, Messages messages) {
    this.receiver = receiver;
    this.rejects = rejects;
    this.out = out;
    this.messages = messages;
  }

  /** Returns after so many lines, or when nobody reads them any more. */
  public void follow(Connection kafka, boolean fromBeginning, long count) {
    wanted = count;
    Topic topic = rejects ? Topic.REJECTS : Topic.DETECTIONS;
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
          rejects ? PublishedCodec.REJECTS.decode(value) : PublishedCodec.REPORTS.decode(value);
      if (wanted > 0 && (receiver == null || receiver.equals(record.get("receiver")))) {
        out.println(RecordJson.line(record));
        wanted--;
      }
    } catch (BadRecordException foreign) {
      messages.warn("A record was skipped. " + foreign.getMessage());
    }
  }
}
