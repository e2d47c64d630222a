package dev.tyto.cli.service;

import dev.tyto.cli.BadInputException;
import dev.tyto.cli.input.InputOptions;
import dev.tyto.cli.kafka.KafkaOptions;
import dev.tyto.cli.output.Messages;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.Published;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.schemas.codec.RecordJson;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicReader;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tyto tail}. */
@Command(
    description = "Prints the service's reports as they come, one JSON object a line.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class TailCommand implements Callable<Integer> {
  private static final Duration POLL = Duration.ofMillis(200);

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(names = "--receiver", paramLabel = "NAME", description = "Only this receiver's.")
  private @Nullable String receiver;

  @Option(names = "--from-beginning", description = "Starts with all that Kafka still holds.")
  private boolean fromBeginning;

  @Option(names = "--count", paramLabel = "N", description = "Stops after this many.")
  private long count = Long.MAX_VALUE;

  @Option(names = "--rejects", description = "Prints the rejected records instead.")
  private boolean rejects;

  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Override
  public Integer call() {
    if (count < 1) {
      throw new BadInputException("--count must be at least 1.");
    }
    receiver = receiver == null ? null : InputOptions.receiverName(receiver);
    PrintWriter out = spec.commandLine().getOut();
    Messages messages = new Messages(spec.commandLine().getErr());
    Topic topic = rejects ? Topic.REJECTS : Topic.DETECTIONS;
    try (TopicReader reader = TopicReader.committed(kafka.connection(), fromBeginning, topic)) {
      // checkError flushes, and tells when a pipe's reader has gone.
      while (count > 0 && !out.checkError() && !System.out.checkError()) {
        reader.poll(POLL, entry -> print(entry.record(), out, messages));
      }
    }
    out.flush();
    return 0;
  }

  private void print(Published value, PrintWriter out, Messages messages) {
    try {
      SpecificRecordBase record =
          rejects ? PublishedCodec.REJECTS.decode(value) : PublishedCodec.REPORTS.decode(value);
      if (count > 0 && (receiver == null || receiver.equals(record.get("receiver")))) {
        out.println(RecordJson.line(record));
        count--;
      }
    } catch (BadRecordException foreign) {
      messages.warn("A record was skipped. " + foreign.getMessage());
    }
  }
}
