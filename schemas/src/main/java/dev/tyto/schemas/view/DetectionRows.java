package dev.tyto.schemas.view;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Detection;
import dev.tyto.schemas.codec.RecordJson;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/** One flat row for each detection: its CPI's receiver, stream, number and time, then its own. */
public final class DetectionRows {
  private static final List<String> FROM_REPORT = List.of("receiver", "stream", "cpi", "time");
  private static final Schema ROW = rowSchema();

  /** A spreadsheet runs a cell that starts so, even after blanks. */
  private static final Pattern FORMULA = Pattern.compile("(?U)^[\\t\\r\\n]|^\\s*[-=+@＝＋－＠]");

  /** Where a spreadsheet that splits on semicolons or tabs would begin another cell. */
  private static final Pattern INNER_FORMULA =
      Pattern.compile("(?U)([;\\t\\r\\n])(?=[\\s\"]*[-=+@＝＋－＠])");

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\t\\r\\n]");

  private DetectionRows() {}

  /** A JSON object for each detection. */
  public static List<String> json(CpiReport report) {
    return rows(report).map(RecordJson::line).toList();
  }

  public static String csvHeader() {
    return String.join(",", ROW.getFields().stream().map(Schema.Field::name).toList());
  }

  /** A CSV line for each detection, without its line break. */
  public static List<String> csv(CpiReport report) {
    return rows(report).map(DetectionRows::csvLine).toList();
  }

  private static Stream<GenericRecord> rows(CpiReport report) {
    return report.getDetections().stream().map(detection -> row(report, detection));
  }

  private static GenericRecord row(CpiReport report, Detection detection) {
    GenericRecord row = new GenericData.Record(ROW);
    for (Schema.Field field : ROW.getFields()) {
      int own = field.pos() - FROM_REPORT.size();
      row.put(field.pos(), own < 0 ? report.get(field.name()) : detection.get(own));
    }
    return row;
  }

  private static String csvLine(GenericRecord row) {
    StringJoiner line = new StringJoiner(",");
    for (Schema.Field field : ROW.getFields()) {
      line.add(cell(row.get(field.pos())));
    }
    return line.toString();
  }

  private static String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof Double number) {
      return Double.isFinite(number) ? BigDecimal.valueOf(number).toPlainString() : "";
    }
    if (value instanceof Instant time) {
      return RecordJson.time(time);
    }
    if (value instanceof Number) {
      return value.toString();
    }
    String text = INNER_FORMULA.matcher(value.toString()).replaceAll("$1'");
    if (FORMULA.matcher(text).find()) {
      text = "'" + text;
    }
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  private static Schema rowSchema() {
    List<Schema.Field> fields = new ArrayList<>();
    Stream.concat(
            FROM_REPORT.stream().map(CpiReport.getClassSchema()::getField),
            Detection.getClassSchema().getFields().stream())
        .forEach(field -> fields.add(new Schema.Field(field, field.schema())));
    return Schema.createRecord("DetectionRow", null, "dev.tyto.schemas", false, fields);
  }
}
