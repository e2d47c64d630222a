package dev.tyto.cli.process;

import dev.tyto.cli.console.Messages;
import dev.tyto.cli.input.Feed;
import dev.tyto.cli.input.InputOptions;
import dev.tyto.cli.input.RadarOptions;
import dev.tyto.cli.output.OutputOptions;
import dev.tyto.cli.output.ReportSink;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code tyto process}. */
@Command(
    description = "Finds the targets in a recording, on all cores, without Kafka and Flink.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class ProcessCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private InputOptions input = new InputOptions();
  @Mixin private RadarOptions radar = new RadarOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public void run() {
    CommandLine line = spec.commandLine();
    Messages messages = new Messages(line.getErr());
    try (Feed feed = Feed.open(input, radar, null, messages::warn);
        ReportSink sink = output.open(feed, true, line.getOut(), messages)) {
      new Pipeline(feed, sink).run(Runtime.getRuntime().availableProcessors());
      sink.finish();
    }
  }
}
