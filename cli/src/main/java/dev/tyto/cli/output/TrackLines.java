package dev.tyto.cli.output;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.codec.RecordJson;

/** The tracks after each CPI, one JSON object a line. */
final class TrackLines implements ReportSink {
  private final Destination out;

  TrackLines(Destination out) {
    this.out = out;
  }

  @Override
  public void accept(CpiReport report, TrackReport tracks) {
    out.write(RecordJson.line(tracks) + "\n");
  }

  @Override
  public void close() {
    out.close();
  }
}
