package dev.tyto.cli.plan;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.cli.input.ConfigOption;
import dev.tyto.cli.input.TileOptions;
import dev.tyto.cli.output.Destination;
import dev.tyto.display.page.PlanPage;
import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.plan.Plan;
import dev.tyto.radar.settings.Quantity;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.Text;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tyto plan}. */
@Command(
    description = "Draws where your sites would see aircraft, before you buy an antenna.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class PlanCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.html",
      description = "The page with the map.")
  private Path out = Path.of("");

  @Option(
      names = "--rx",
      paramLabel = "LAT,LON,ALT",
      description = "The receiver's antenna, in degrees and metres, unless the config file has it.")
  private @Nullable String rx;

  @Option(
      names = "--tx",
      paramLabel = "LAT,LON,ALT",
      description = "The same for the mast's antenna.")
  private @Nullable String tx;

  @Option(
      names = "--frequency",
      paramLabel = "HERTZ",
      description = "The broadcast's centre, such as 602MHz.")
  private @Nullable String frequency;

  @Option(
      names = "--mast-power",
      paramLabel = "WATTS",
      description = "Each mast's effective radiated power (ERP), such as 100kW.")
  private @Nullable String mastPower;

  @Option(
      names = "--rate",
      paramLabel = "HERTZ",
      description = "The receiver's sample rate (default: 2.4MHz).")
  private @Nullable String rate;

  @Option(
      names = "--antenna-heading",
      paramLabel = "DEGREES",
      description = "Where the surveillance antenna looks, from true north (default: all round).")
  private @Nullable String antennaHeading;

  @Option(
      names = "--antenna-gain",
      paramLabel = "DBI",
      description = "That antenna's gain (default: 10 with a heading, and else 2).")
  private @Nullable String antennaGain;

  @Option(
      names = "--noise-figure",
      paramLabel = "DB",
      description =
          "With the cable and man-made noise (default: 20 for FM, 10 for DAB, 7 for television).")
  private @Nullable String noiseFigure;

  @Option(
      names = "--suppression",
      paramLabel = "DB",
      description = "How much of the direct path the radar cancels (default: 50).")
  private @Nullable String suppression;

  @Option(
      names = "--cpi",
      paramLabel = "SECONDS",
      description = "How long each report integrates (default: the radar's).")
  private @Nullable String cpi;

  @Option(
      names = "--max-range",
      paramLabel = "METRES",
      description = "The greatest bistatic range to search (default: the radar's).")
  private @Nullable String maxRange;

  @Option(
      names = "--ground",
      paramLabel = "METRES",
      description = "The altitude of the land around (default: 10 m under the lowest receiver).")
  private @Nullable String ground;

  @Option(
      names = "--network",
      paramLabel = "NAME",
      description = "Which of the config file's networks, if it has several.")
  private @Nullable String network;

  @Mixin private ConfigOption config = new ConfigOption();
  @Mixin private TileOptions tiles = new TileOptions();

  @Override
  public Integer call() {
    Map<String, String> options = new HashMap<>();
    options.put("frequency", frequency);
    options.put("mast-power", mastPower);
    options.put("rate", rate);
    options.put("antenna-heading", antennaHeading);
    options.put("antenna-gain", antennaGain);
    options.put("noise-figure", noiseFigure);
    options.put("suppression", suppression);
    options.put("cpi", cpi);
    options.put("max-range", maxRange);
    options.values().removeIf(Objects::isNull);
    addSite("rx", rx, options);
    addSite("tx", tx, options);
    if (config.file() == null && (rx == null || tx == null)) {
      throw new BadInputException(
          "A plan needs --rx and --tx, such as --rx 51.47,-0.75,60, or --config with the sites.");
    }
    ReceiverSettings settings = config.settings(options);
    Plan plan =
        Plan.of(
            settings,
            receivers(settings),
            ground == null ? null : Quantity.METRES.parse("--ground", ground, -1e3, 1e4));
    String page = PlanPage.of(plan, tiles.tiles());
    try (Destination file =
        Destination.file(out, Stream.ofNullable(config.file()).map(Path::toString).toList())) {
      file.write(page);
    }
    Messages messages = new Messages(spec.commandLine().getErr());
    plan.warnings().forEach(messages::warn);
    Destination summary = Destination.standardOutput(spec.commandLine().getOut(), messages);
    plan.coverages().forEach(coverage -> summary.write(Plan.summary(coverage) + "\n"));
    messages.say("Open " + out + " in a browser.");
    return 0;
  }

  private static void addSite(String name, @Nullable String site, Map<String, String> options) {
    if (site == null) {
      return;
    }
    String[] parts = site.split(",", -1);
    if (parts.length != 3) {
      throw new BadInputException(
          "--%s needs a latitude, a longitude and an altitude, such as 51.47,-0.75,60, not %s."
              .formatted(name, Text.quote(site)));
    }
    options.put(name + "-latitude", parts[0]);
    options.put(name + "-longitude", parts[1]);
    options.put(name + "-altitude", parts[2]);
  }

  /** Those of one network. The empty name stands for the general settings. */
  private List<String> receivers(ReceiverSettings settings) {
    Collection<String> named = settings.receivers().isEmpty() ? List.of("") : settings.receivers();
    Map<String, List<String>> networks =
        named.stream()
            .collect(
                Collectors.groupingBy(
                    new Networks(settings)::of, TreeMap::new, Collectors.toList()));
    List<String> chosen =
        networks.get(
            network == null && networks.size() == 1
                ? networks.keySet().iterator().next()
                : Objects.requireNonNullElse(network, ""));
    if (chosen == null) {
      throw new BadInputException(
          "Pick one of the networks with --network: "
              + Text.quote(String.join(", ", networks.keySet()))
              + ".");
    }
    return chosen;
  }
}
