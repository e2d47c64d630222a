package dev.tyto.display.sky;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Detection;
import dev.tyto.schemas.view.Status;
import java.time.Instant;
import java.util.List;

/** The little of a report that the plots against time need. */
public record Moment(double timeMillis, boolean ok, List<Detection> detections) {
  public static Moment of(CpiReport report) {
    Instant time = report.getTime();
    double millis = time.getEpochSecond() * 1e3 + time.getNano() / 1e6;
    return new Moment(millis, report.getStatus().equals(Status.OK), report.getDetections());
  }

  /** What it counts for against a bound on history. */
  public int weight() {
    return 1 + detections.size();
  }
}
