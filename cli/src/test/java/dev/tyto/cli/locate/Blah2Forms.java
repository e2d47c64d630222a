package dev.tyto.cli.locate;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Detection;
import dev.tyto.schemas.codec.RecordJson;
import dev.tyto.schemas.feed.SiteReport;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A report in the forms that a blah2 node gives. */
public final class Blah2Forms {
  private Blah2Forms() {}

  /** What /api/detection answers, and what the node saves. It stamps the CPI's end. */
  public static String frame(CpiReport report) {
    List<Detection> found = report.getDetections();
    return RecordJson.line(
        Map.of(
            "timestamp", report.getTime().toEpochMilli() + 250,
            "delay", found.stream().map(each -> Math.rint(each.getRangeM() / 10) / 100).toList(),
            "doppler",
                found.stream().map(each -> Math.rint(each.getDopplerHz() * 100) / 100).toList(),
            "snr", found.stream().map(each -> each.getSnrDb() / 2).toList()));
  }

  /** What /api/config answers. */
  public static String config(SiteReport sent) {
    Map<String, Map<String, Object>> location = new TreeMap<>();
    sent.site()
        .forEach(
            (key, value) ->
                location
                    .computeIfAbsent(key.substring(0, 2), end -> new TreeMap<>())
                    .put(key.substring(3), Double.valueOf(value)));
    return RecordJson.line(
        Map.of(
            "capture", Map.of("fc", Math.round(sent.report().getFrequencyHz())),
            "process", Map.of("data", Map.of("cpi", 0.5)),
            "location", location));
  }
}
