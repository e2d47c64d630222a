package dev.tyto.cli.output;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.view.DetectionRows;
import java.util.List;

/** A heading, then one row a detection. */
record CsvRows(Destination out) implements ReportSink {
  CsvRows {
    out.write(DetectionRows.csvHeader() + "\n");
  }

  @Override
  public void accept(CpiReport report, TrackReport tracks) {
    List<String> rows = DetectionRows.csv(report);
    if (!rows.isEmpty()) {
      out.write(String.join("\n", rows) + "\n");
    }
  }

  @Override
  public void close() {
    out.close();
  }
}
