package dev.tyto.cli.output;

import dev.tyto.job.report.TrackStage;
import dev.tyto.radar.track.Tracker;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.RecordJson;

/** The tracks after each CPI, one JSON object a line. */
final class TrackLines implements ReportSink {
  private final Destination out;
  private Tracker tracker = Tracker.EMPTY;

  TrackLines(Destination out) {
    this.out = out;
  }

  @Override
  public void accept(CpiReport report) {
    TrackStage.Tracked tracked = TrackStage.track(report, tracker);
    tracker = tracked.tracker();
    out.write(RecordJson.line(tracked.report()) + "\n");
  }

  @Override
  public void close() {
    out.close();
  }
}
