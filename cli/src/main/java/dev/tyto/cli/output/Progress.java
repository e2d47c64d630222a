package dev.tyto.cli.output;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.io.source.Description;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.view.Status;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Says how far the work has come, and sums it up at the end. */
final class Progress implements ReportSink {
  private final String sender;
  private final Description input;
  private final Messages messages;
  private final long startNanos = System.nanoTime();
  private final Map<String, Long> unwell = new TreeMap<>();
  private long cpis;
  private long detections;
  private long samples;
  private long lostSamples;
  private double seconds;

  Progress(String sender, Description input, Messages messages) {
    this.sender = sender;
    this.input = input;
    this.messages = messages;
  }

  @Override
  public void accept(CpiReport report, TrackReport tracks) {
    cpis++;
    detections += report.getDetections().size();
    if (report.getReceiver().equals(sender)) {
      samples += report.getSampleCount() - report.getLostSamples();
      lostSamples += report.getLostSamples();
      seconds += report.getSampleCount() / report.getSampleRateHz();
    }
    if (!report.getStatus().equals(Status.OK)) {
      unwell.merge(report.getStatus(), 1L, Long::sum);
    }
    if (messages.progressIsDue()) {
      Long total = input.samples();
      messages.progress(
          (total == null ? "" : Math.min(99, 100 * samples / total) + "%: ") + tally());
    }
  }

  @Override
  public void finish() {
    if (cpis == 0) {
      throw new BadInputException(
          "The input ended before one whole CPI: record for longer, or give a shorter --cpi.");
    }
    StringBuilder summary = new StringBuilder(tally());
    unwell.forEach((status, count) -> summary.append("; ").append(count + " " + status));
    messages.say(summary + (lostSamples == 0 ? "." : "; " + lostSamples + " samples lost."));
  }

  @Override
  public void close() {
    messages.clearProgress();
  }

  private String tally() {
    return String.format(
        Locale.ROOT,
        "%d detection%s in %d CPI%s, %.2f s of signal in %.1f s",
        detections,
        detections == 1 ? "" : "s",
        cpis,
        cpis == 1 ? "" : "s",
        seconds,
        (System.nanoTime() - startNanos) / 1e9);
  }
}
