package dev.tyto.job.operator;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.view.RadarMetric;
import dev.tyto.schemas.view.Tally;
import java.util.HashMap;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.metrics.MetricGroup;

/** Shows each receiver's metrics in Flink's dashboard, and passes its reports on. */
public final class MeterReports extends RichMapFunction<CpiReport, CpiReport> {
  private static final long serialVersionUID = 1;

  /** Flink cannot forget a metric, so further receivers of one subtask share a name. */
  private static final int MAX_RECEIVERS = 256;

  private static final String OTHERS = "(others)";

  private final HashMap<String, Tally> tallies = new HashMap<>();

  @Override
  public CpiReport map(CpiReport report) {
    boolean named = tallies.size() < MAX_RECEIVERS || tallies.containsKey(report.getReceiver());
    tallies
        .computeIfAbsent(named ? report.getReceiver() : OTHERS, this::register)
        .count(report, System.currentTimeMillis());
    return report;
  }

  private Tally register(String receiver) {
    Tally tally = new Tally();
    MetricGroup group = getRuntimeContext().getMetricGroup().addGroup("receiver", receiver);
    for (String status : Tally.STATUSES) {
      group.addGroup("status", status).gauge("cpis_total", () -> tally.cpis(status));
    }
    for (RadarMetric metric : RadarMetric.values()) {
      group.gauge(metric.label(), () -> tally.value(metric));
    }
    return tally;
  }
}
