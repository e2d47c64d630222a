package dev.tyto.cli.service;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.cli.console.Stop;
import dev.tyto.cli.embedded.DataFolder;
import dev.tyto.cli.input.Feed;
import dev.tyto.cli.input.InputOptions;
import dev.tyto.cli.input.RadarOptions;
import dev.tyto.cli.output.OutputOptions;
import dev.tyto.cli.output.ReportSink;
import dev.tyto.cli.runtime.Replay;
import dev.tyto.cli.runtime.Service;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tyto run}. */
@Command(
    description = "Finds the targets in a recording, through embedded Kafka and Flink.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private InputOptions input = new InputOptions();
  @Mixin private RadarOptions radar = new RadarOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private JobOptions job = new JobOptions();

  /** No report depends on it, which is what tests use it to show. */
  @Option(names = "--chunk-samples", hidden = true)
  private @Nullable Integer chunkSamples;

  @Override
  public Integer call() throws Exception {
    CommandLine line = spec.commandLine();
    Messages messages = new Messages(line.getErr());
    if (chunkSamples != null && chunkSamples < 1) {
      throw new BadInputException("--chunk-samples must be at least 1.");
    }
    job.check();
    try (Feed feed = Feed.open(input, radar, chunkSamples, messages::warn);
        ReportSink sink = output.open(feed, false, line.getOut(), messages);
        Stop stop = new Stop();
        DataFolder data = DataFolder.temporary()) {
      Replay replay = new Replay(feed, sink);
      Service.Plan plan = replay.plan(job.parallelism(replay.jobSettings()), job.delivery());
      try (Service service = Service.start(plan, data, messages)) {
        messages.say("Flink's dashboard: " + service.cluster().dashboard());
        if (!replay.run(service, data.checkpoints(), stop)) {
          return stop.exitCode();
        }
        sink.finish();
        return 0;
      }
    }
  }
}
