package dev.tyto.cli.locate;

import dev.tyto.cli.console.Messages;
import dev.tyto.cli.input.ConfigOption;
import dev.tyto.cli.output.Destination;
import dev.tyto.cli.output.PositionFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tyto locate}. */
@Command(
    description =
        "Puts aircraft on a map from several receivers' saved reports, without Kafka and Flink.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class LocateCommand implements Callable<Integer> {
  private static final Path STANDARD_OUTPUT = Path.of("-");

  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Tyto's reports as JSON lines, or blah2's detections as RECEIVER.detection.")
  private List<Path> files = List.of();

  @Mixin private ConfigOption config = new ConfigOption();

  @Option(
      names = "--positions",
      paramLabel = "FILE",
      description =
          "Where the positions go, one JSON object a line (default: standard output). FILE.geojson gets GeoJSON.")
  private Path positions = STANDARD_OUTPUT;

  @Option(
      names = "--adsb",
      paramLabel = "FILE",
      description =
          "Copies of readsb's aircraft.json, one a line, to name the aircraft and score the receivers.")
  private @Nullable Path adsb;

  @Override
  public Integer call() throws IOException {
    Messages messages = new Messages(spec.commandLine().getErr());
    Summary summary = new Summary();
    try (Merge merge = new Merge(config.settings(Map.of()), messages::warn)) {
      files.forEach(merge::addReports);
      if (adsb != null) {
        merge.addAdsb(adsb);
      }
      try (PositionFile out = PositionFile.of(positions, destination(messages))) {
        merge.run(
            second -> {
              out.accept(second.positions());
              summary.add(second);
            });
      }
    }
    summary.sentences().forEach(messages::say);
    return 0;
  }

  private Destination destination(Messages messages) {
    if (positions.equals(STANDARD_OUTPUT)) {
      return Destination.standardOutput(spec.commandLine().getOut(), messages);
    }
    PositionFile.check(positions);
    return Destination.file(
        positions,
        Stream.concat(files.stream(), Stream.of(adsb, config.file()))
            .filter(Objects::nonNull)
            .map(Path::toString)
            .toList());
  }
}
