package dev.tyto.schemas.feed;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.JsonRecords;
import dev.tyto.schemas.codec.Limits;
import dev.tyto.schemas.codec.RecordJson;
import dev.tyto.schemas.view.Status;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A report as a site sends it to a centre: its JSON, with the further field {@code site}.
 *
 * @param site the config keys that say where the receiver and its masts stand; may be empty
 */
public record SiteReport(CpiReport report, Map<String, String> site) {
  /** Far more than a CPI holds, and few enough that one report cannot stall the tracker. */
  public static final int MAX_DETECTIONS = 2048;

  /** Twice the longest that the settings allow. */
  private static final double MAX_CPI_SECONDS = 120;

  /**
   * Reads one, and holds it to the limits.
   *
   * @throws BadRecordException if this is no report
   */
  public static SiteReport of(JsonNode json) {
    CpiReport report = JsonRecords.report(json);
    check(report);
    Map<String, String> site = new LinkedHashMap<>();
    json.path("site").properties().forEach(key -> site.put(key.getKey(), key.getValue().asText()));
    return new SiteReport(report, site);
  }

  public String toJson() {
    Map<String, Object> fields = new LinkedHashMap<>();
    report
        .getSchema()
        .getFields()
        .forEach(field -> fields.put(field.name(), report.get(field.pos())));
    fields.put("site", site);
    return RecordJson.line(fields);
  }

  /** Throws {@link BadRecordException} for a report that no receiver can have made. */
  public static void check(CpiReport report) {
    for (String name : List.of(report.getReceiver(), report.getStream())) {
      if (name.isEmpty() || name.length() > Limits.MAX_NAME_CHARS) {
        throw new BadRecordException(
            "The fields receiver and stream need 1 to " + Limits.MAX_NAME_CHARS + " characters.");
      }
    }
    long seconds = report.getTime().getEpochSecond();
    if (seconds < -Limits.MAX_MICROS / 1_000_000 || seconds > Limits.MAX_MICROS / 1_000_000) {
      throw new BadRecordException("The field time must be before the year 2200.");
    }
    if (!Limits.RATE.holds(report.getSampleRateHz())
        || !Limits.FREQUENCY.holds(report.getFrequencyHz())) {
      throw new BadRecordException("The field sampleRateHz or frequencyHz is beyond the limits.");
    }
    double cpiSeconds = report.getSampleCount() / report.getSampleRateHz();
    if (report.getStatus().equals(Status.OK) && (cpiSeconds <= 0 || cpiSeconds > MAX_CPI_SECONDS)) {
      throw new BadRecordException("The field sampleCount gives no length that a CPI can have.");
    }
    if (report.getDetections().size() + report.getCandidates().size() > MAX_DETECTIONS) {
      throw new BadRecordException("A report may have " + MAX_DETECTIONS + " detections.");
    }
  }
}
