package dev.tyto.cli.config;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.input.InputOptions;
import dev.tyto.cli.kafka.KafkaOptions;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.Text;
import dev.tyto.schemas.CpiReport;
import dev.tyto.topics.Connection;
import dev.tyto.topics.SettingsTopic;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tyto config}. */
@Command(
    description = "Changes a receiver's settings while the service runs, or lists the changes.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class ConfigCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "KEY=VALUE",
      description = "Keys of the config file, such as cpi=0.5. KEY= takes one change back.")
  private List<String> given = new ArrayList<>();

  @Option(
      names = "--receiver",
      paramLabel = "NAME",
      description = "Whose settings to change, or to show in full.")
  private @Nullable String receiver;

  @Option(names = "--reset", description = "First takes back all of this receiver's changes.")
  private boolean reset;

  @Option(
      names = "--at-cpi",
      paramLabel = "N",
      description = "The first CPI with the new settings (default: 5 s after the last report).")
  private @Nullable Long cpi;

  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Override
  public Integer call() {
    boolean changing = reset || !given.isEmpty();
    if (changing && receiver == null) {
      throw new BadInputException("Give --receiver, to say whose settings change.");
    }
    if (!changing && cpi != null) {
      throw new BadInputException("--at-cpi needs a change, such as cpi=0.5.");
    }
    Map<String, String> keys = keys();
    Connection connection = kafka.connection();
    LiveChanges live = LiveChanges.read(connection);
    if (receiver == null) {
      live.overrides().forEach(this::print);
      return 0;
    }
    String name = InputOptions.receiverName(receiver);
    Map<String, String> before = reset ? Map.of() : live.overrides().getOrDefault(name, Map.of());
    if (!changing) {
      print(name, live.job().overridden(name, before).written(name));
      return 0;
    }
    CpiReport last = LatestReport.of(connection, name).orElse(null);
    Proposal proposal =
        Proposal.of(live, name, ReceiverSettings.merged(name, before, keys), last, cpi);
    SettingsTopic.write(connection, name, proposal.change().value());
    spec.commandLine()
        .getOut()
        .println("The settings of %s change %s.".formatted(Text.quote(name), proposal.when()));
    return 0;
  }

  private Map<String, String> keys() {
    Map<String, String> keys = new LinkedHashMap<>();
    for (String word : given) {
      String[] parts = word.split("=", 2);
      if (parts.length < 2) {
        throw new BadInputException(
            "Expected KEY=VALUE, such as cpi=0.5, not " + Text.quote(word) + ".");
      }
      if (keys.put(parts[0].strip(), parts[1].strip()) != null) {
        throw new BadInputException(Text.quote(parts[0]) + " is given twice.");
      }
    }
    return keys;
  }

  /** As a section of a config file. */
  private void print(String name, Map<String, String> keys) {
    PrintWriter out = spec.commandLine().getOut();
    Stream.concat(
            Stream.of("[" + name + "]"),
            keys.entrySet().stream().map(key -> key.getKey() + " = " + key.getValue()))
        .forEach(line -> out.println(line.replaceAll("\\p{Cc}", "?")));
  }
}
