package dev.tyto.schemas.view;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Trouble;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One receiver's metrics. Safe for many threads. */
public final class Tally {
  /** A status that this release does not know counts as the last. */
  public static final List<String> STATUSES =
      List.of(Status.OK, Status.NO_LOCK, Status.INCOMPLETE, Status.FAILED);

  /** More than any release knows, so that a foreign record cannot make metrics without end. */
  private static final int MAX_KINDS = 64;

  private static final List<RadarMetric> METRICS = List.of(RadarMetric.values());

  private final long[] cpis = new long[STATUSES.size()];
  private final double[] values = new double[METRICS.size()];

  private final Map<String, Long> troubles = new TreeMap<>();

  public Tally() {
    Arrays.setAll(values, i -> METRICS.get(i).isCounter() ? 0 : Double.NaN);
  }

  /** Counts a report that came at this time, and sets the gauges from it. */
  public synchronized void count(CpiReport report, long nowMillis) {
    int status = STATUSES.indexOf(report.getStatus());
    cpis[status < 0 ? cpis.length - 1 : status]++;
    report.getTroubles().stream()
        .map(Trouble::getKind)
        .distinct()
        .filter(kind -> troubles.size() < MAX_KINDS || troubles.containsKey(kind))
        .forEach(kind -> troubles.merge(kind, 1L, Long::sum));
    for (int i = 0; i < values.length; i++) {
      RadarMetric metric = METRICS.get(i);
      values[i] = metric.of(report, nowMillis) + (metric.isCounter() ? values[i] : 0);
    }
  }

  public synchronized long cpis(String status) {
    return cpis[STATUSES.indexOf(status)];
  }

  /** How many reports have had each kind of trouble. */
  public synchronized Map<String, Long> troubles() {
    return new TreeMap<>(troubles);
  }

  /** NaN for a gauge that the latest report did not set. */
  public synchronized double value(RadarMetric metric) {
    return values[METRICS.indexOf(metric)];
  }
}
