package dev.tyto.cli.output;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.cli.input.Feed;
import dev.tyto.radar.locate.Networks;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a recording's reports go. */
public final class OutputOptions {
  private static final Path STANDARD_OUTPUT = Path.of("-");

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Where the reports go, one JSON object a line (default: standard output). FILE.csv gets"
              + " a row for each detection.")
  private Path out = STANDARD_OUTPUT;

  @Option(
      names = "--tracks",
      paramLabel = "FILE",
      description = "Also write the tracks after each CPI, one JSON object a line.")
  private @Nullable Path tracks;

  @Option(
      names = "--positions",
      paramLabel = "FILE",
      description =
          "Also write the aircraft's positions, one JSON object a line, or as FILE.geojson. The config file gives the sites.")
  private @Nullable Path positions;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a self-contained page with the maps, detections and tracks.")
  private @Nullable Path report;

  /**
   * The files that were asked for, with progress, warnings and a summary beside them.
   *
   * @param locate whether to work out the positions here; otherwise the caller passes them in
   */
  public ReportSink open(Feed feed, boolean locate, PrintWriter standardOutput, Messages messages) {
    check(feed.files());
    Networks networks = new Networks(feed.settings());
    if (positions != null) {
      PositionFile.check(positions);
      feed.receivers().forEach(receiver -> networks.sites(receiver, Map.of()));
    }
    Function<Path, Destination> open =
        path ->
            path.equals(STANDARD_OUTPUT)
                ? Destination.standardOutput(standardOutput, messages)
                : Destination.file(path, feed.files());
    List<ReportSink> sinks = new ArrayList<>();
    for (String receiver : feed.receivers()) {
      sinks.add(
          new Warnings(
              receiver,
              feed.receivers().size() > 1,
              feed.settings().forReceiver(receiver),
              feed.told(),
              messages));
    }
    sinks.add(isCsv(out) ? new CsvRows(open.apply(out)) : new JsonLines(open.apply(out)));
    if (tracks != null) {
      sinks.add(new TrackLines(open.apply(tracks)));
    }
    if (positions != null) {
      PositionFile file = PositionFile.of(positions, open.apply(positions));
      sinks.add(file);
      if (locate) {
        sinks.add(new Locating(networks, feed.receivers(), file));
      }
    }
    if (report != null) {
      sinks.add(new ReportPage(title(feed), feed.receiver(), open.apply(report)));
    }
    sinks.add(new Progress(feed.receiver(), feed.description(), messages));
    return new AllSinks(sinks);
  }

  /** Refuses what it can before the first file is emptied. */
  private void check(List<String> inputs) {
    if (tracks != null && isCsv(tracks)) {
      throw new BadInputException("--tracks writes JSON lines, not CSV: name it FILE.jsonl.");
    }
    List<Path> paths = Stream.of(out, tracks, positions, report).filter(Objects::nonNull).toList();
    for (int i = 0; i < paths.size(); i++) {
      Path path = paths.get(i);
      if (paths.subList(0, i).stream().anyMatch(other -> Destination.collide(path, other))) {
        throw new BadInputException(
            (path.equals(STANDARD_OUTPUT) ? "Standard output" : path)
                + " can take only one of --out, --tracks, --positions and --report: give each its own file.");
      }
      if (!path.equals(STANDARD_OUTPUT)) {
        Destination.check(path, inputs);
      }
    }
  }

  /** Without the recording's folder, since the page may be passed on. */
  private static String title(Feed feed) {
    String input = feed.files().get(0).replaceFirst("^.*[/\\\\](?=.)", "");
    return input.equals("-") ? feed.receiver() : input;
  }

  private static boolean isCsv(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
  }
}
