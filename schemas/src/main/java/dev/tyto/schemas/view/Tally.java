package dev.tyto.schemas.view;

import dev.tyto.schemas.CpiReport;
import java.util.Arrays;
import java.util.List;

/** One receiver's metrics. Safe for many threads. */
public final class Tally {
  /** A status that this release does not know counts as the last. */
  public static final List<String> STATUSES =
      List.of(Status.OK, Status.NO_LOCK, Status.INCOMPLETE, Status.FAILED);

  private static final List<RadarMetric> METRICS = List.of(RadarMetric.values());

  private final long[] cpis = new long[STATUSES.size()];
  private final double[] values = new double[METRICS.size()];

  public Tally() {
    Arrays.setAll(values, i -> METRICS.get(i).isCounter() ? 0 : Double.NaN);
  }

  /** Counts a report that came at this time, and sets the gauges from it. */
  public synchronized void count(CpiReport report, long nowMillis) {
    int status = STATUSES.indexOf(report.getStatus());
    cpis[status < 0 ? cpis.length - 1 : status]++;
    for (int i = 0; i < values.length; i++) {
      RadarMetric metric = METRICS.get(i);
      values[i] = metric.of(report, nowMillis) + (metric.isCounter() ? values[i] : 0);
    }
  }

  public synchronized long cpis(String status) {
    return cpis[STATUSES.indexOf(status)];
  }

  /** NaN for a gauge that the latest report did not set. */
  public synchronized double value(RadarMetric metric) {
    return values[METRICS.indexOf(metric)];
  }
}
