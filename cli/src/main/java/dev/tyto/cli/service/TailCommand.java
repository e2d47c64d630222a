package dev.tyto.cli.service;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.cli.input.InputOptions;
import dev.tyto.cli.kafka.KafkaOptions;
import dev.tyto.cli.runtime.Tail;
import dev.tyto.topics.Topic;
import java.util.concurrent.Callable;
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
  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(names = "--receiver", paramLabel = "NAME", description = "Only this receiver's.")
  private @Nullable String receiver;

  @Option(names = "--from-beginning", description = "Starts with all that Kafka still holds.")
  private boolean fromBeginning;

  @Option(names = "--count", paramLabel = "N", description = "Stops after this many.")
  private long count = Long.MAX_VALUE;

  @Option(names = "--rejects", description = "Prints the rejected records instead.")
  private boolean rejects;

  @Option(names = "--positions", description = "Prints the aircraft's positions instead.")
  private boolean positions;

  @Option(
      names = "--early",
      description = "Prints each record before it is committed, which is up to a second sooner.")
  private boolean early;

  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Override
  public Integer call() {
    if (count < 1) {
      throw new BadInputException("--count must be at least 1.");
    }
    if (rejects && positions) {
      throw new BadInputException("Give one of --rejects and --positions.");
    }
    new Tail(
            receiver == null ? null : InputOptions.receiverName(receiver),
            rejects ? Topic.REJECTS : positions ? Topic.POSITIONS : Topic.DETECTIONS,
            spec.commandLine().getOut(),
            new Messages(spec.commandLine().getErr()))
        .follow(kafka.connection(), fromBeginning, early, count);
    return 0;
  }
}
