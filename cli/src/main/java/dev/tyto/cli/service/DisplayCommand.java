package dev.tyto.cli.service;

import dev.tyto.cli.console.Messages;
import dev.tyto.cli.console.Stop;
import dev.tyto.cli.input.ConfigOption;
import dev.tyto.cli.kafka.KafkaOptions;
import dev.tyto.cli.runtime.Watch;
import dev.tyto.display.Display;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code tyto display}. */
@Command(
    description = "Serves the live page, blah2's routes and the metrics, from a job's topics.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class DisplayCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private DisplayOptions where = new DisplayOptions(DisplayOptions.USUAL_PORT);
  @Mixin private KafkaOptions kafka = new KafkaOptions();
  @Mixin private ConfigOption config = new ConfigOption();

  @Override
  public Integer call() throws Exception {
    Messages messages = new Messages(spec.commandLine().getErr());
    where.check();
    try (Stop stop = new Stop();
        Display display = where.start(kafka.connection(), config.settings(Map.of()), messages)) {
      Watch.display(display, stop, messages);
    }
    return 0;
  }
}
