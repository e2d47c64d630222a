package dev.tyto.display.web;

import dev.tyto.display.sky.Receiver;
import dev.tyto.display.sky.Sky;
import dev.tyto.schemas.view.RadarMetric;
import dev.tyto.schemas.view.Tally;
import java.util.Map;

/** The metrics in Prometheus's text format, version 0.0.4. */
final class PrometheusText {
  private final StringBuilder text = new StringBuilder();
  private String family = "";

  private PrometheusText() {}

  static String of(Sky sky) {
    PrometheusText out = new PrometheusText();
    Sky.Intake intake = sky.intake();
    out.family("topics_readable", "1 while the display can read the output topics.");
    out.sample("", intake.problem().isEmpty() ? 1 : 0);
    out.family("rejects_total", "Records of the IQ topics that the job could not use.");
    out.sample("", (double) intake.rejects());
    out.family("unreadable_records_total", "Records of the output topics that could not be read.");
    out.sample("", (double) intake.unreadable());
    out.family(
        "left_out_records_total", "Records of receivers for which the display has no place.");
    out.sample("", (double) sky.leftOut());
    out.receivers(sky.receivers());
    NetworkMetrics.add(sky.airspace(), System.currentTimeMillis(), out);
    return out.text.toString();
  }

  private void receivers(Map<String, Receiver> receivers) {
    family("cpis_total", "CPIs reported, by status.");
    receivers.forEach(
        (name, receiver) -> {
          for (String status : Tally.STATUSES) {
            sample(
                labels(name, ",status=\"" + status + '"'), (double) receiver.tally().cpis(status));
          }
        });
    family("troubles_total", "CPIs whose report names a trouble, by its kind.");
    receivers.forEach(
        (name, receiver) ->
            receiver
                .tally()
                .troubles()
                .forEach(
                    (kind, count) ->
                        sample(
                            labels(name, ",kind=\"" + escaped(kind) + '"'), count.doubleValue())));
    for (RadarMetric metric : RadarMetric.values()) {
      family(metric.label(), metric.help());
      receivers.forEach((name, receiver) -> sample(labels(name, ""), value(receiver, metric)));
    }
    family("tracks", "Confirmed tracks.");
    receivers.forEach((name, receiver) -> sample(labels(name, ""), receiver.trackCount()));
  }

  /** A receiver that fell silent just before the display started must still raise its alert. */
  private static double value(Receiver receiver, RadarMetric metric) {
    Receiver.Now now = receiver.now();
    return metric == RadarMetric.LAST_REPORT_TIMESTAMP_SECONDS && now.report() != null
        ? now.heardMillis() / 1e3
        : receiver.tally().value(metric);
  }

  void family(String name, String help) {
    family = "tyto_" + name;
    text.append("# HELP ").append(family).append(' ').append(help).append('\n');
    text.append("# TYPE ")
        .append(family)
        .append(name.endsWith("_total") ? " counter\n" : " gauge\n");
  }

  void sample(String labels, double value) {
    if (Double.isFinite(value)) {
      text.append(family).append(labels).append(' ').append(value).append('\n');
    }
  }

  static String labels(String receiver, String more) {
    return "{receiver=\"" + escaped(receiver) + '"' + more + '}';
  }

  static String escaped(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
  }
}
