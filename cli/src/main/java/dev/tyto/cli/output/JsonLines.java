package dev.tyto.cli.output;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.codec.RecordJson;

/** One JSON object a line, one line a CPI. */
record JsonLines(Destination out) implements ReportSink {
  @Override
  public void accept(CpiReport report, TrackReport tracks) {
    out.write(RecordJson.line(report) + "\n");
  }

  @Override
  public void close() {
    out.close();
  }
}
