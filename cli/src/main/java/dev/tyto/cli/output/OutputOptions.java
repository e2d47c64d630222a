package dev.tyto.cli.output;

import dev.tyto.cli.input.Feed;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that say where a recording's reports go. */
public final class OutputOptions {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where the reports go, one JSON object a line (default: standard output).")
  private Path out = Path.of("-");

  /** The files that were asked for, with progress, warnings and a summary beside them. */
  public ReportSink open(Feed feed, PrintWriter standardOutput, Messages messages) {
    Destination destination =
        out.toString().equals("-")
            ? Destination.standardOutput(standardOutput, messages)
            : Destination.file(out, feed.files());
    List<ReportSink> sinks = new ArrayList<>();
    sinks.add(new Warnings(feed.radar().waveform(), messages));
    sinks.add(new JsonLines(destination));
    sinks.add(new Progress(feed.description(), messages));
    return new AllSinks(sinks);
  }
}
