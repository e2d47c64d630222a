package dev.tyto.schemas.feed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The true fixes in one copy of readsb's aircraft.json. */
public record AdsbSnapshot(long micros, List<Row> rows) {
  /** Ten times what one antenna hears over the busiest sky. */
  public static final int MAX_AIRCRAFT = 4000;

  public static final double FOOT_M = 0.3048;
  public static final double KNOT_MPS = 1852 / 3600.0;

  private static final int MAX_CALLSIGN_CHARS = 8;
  private static final double MAX_AGE_SECONDS = 60;

  /** ADS-B can encode no greater height in feet, and no such speed or climb. */
  private static final double MAX_FIGURE = 130_000;

  private static final Pattern ICAO = Pattern.compile("[0-9a-fA-F]{6}");

  /** The fields that are read, which are all that need travel. */
  private static final List<String> FIELDS =
      List.of(
          "hex",
          "flight",
          "lat",
          "lon",
          "seen_pos",
          "alt_geom",
          "gs",
          "track",
          "geom_rate",
          "baro_rate");

  /**
   * One aircraft. What it does not send is NaN.
   *
   * @param micros when it was at this place
   * @param altitudeM over the ellipsoid
   */
  public record Row(
      String icao,
      String callsign,
      long micros,
      double latitudeDeg,
      double longitudeDeg,
      double altitudeM,
      double eastMps,
      double northMps,
      double upMps) {}

  /**
   * Leaves out aircraft on the ground, and the places that MLAT or TIS-B gave.
   *
   * @throws BadRecordException if this is no aircraft.json
   */
  public static AdsbSnapshot of(JsonNode json) {
    double now = number(json, "now");
    if (!json.path("aircraft").isArray() || !(now >= 0 && now * 1e6 < Limits.MAX_MICROS)) {
      throw new BadRecordException(
          "It is no aircraft.json, which has now, in seconds, and the list aircraft.");
    }
    List<Row> rows = new ArrayList<>();
    for (JsonNode aircraft : json.path("aircraft")) {
      if (isTruth(aircraft) && rows.size() < MAX_AIRCRAFT) {
        rows.add(row(aircraft, now));
      }
    }
    return new AdsbSnapshot(Math.round(now * 1e6), rows);
  }

  /** The same aircraft.json, with only what {@link #of} takes from it. */
  public static String trimmed(JsonNode json) {
    long micros = of(json).micros();
    ObjectNode small = JsonNodeFactory.instance.objectNode().put("now", micros / 1e6);
    ArrayNode kept = small.putArray("aircraft");
    for (JsonNode aircraft : json.path("aircraft")) {
      if (isTruth(aircraft) && kept.size() < MAX_AIRCRAFT) {
        ObjectNode row = kept.addObject();
        FIELDS.stream()
            .filter(name -> aircraft.path(name).isNumber())
            .forEach(name -> row.set(name, aircraft.get(name)));
        row.put("hex", aircraft.path("hex").asText()).put("flight", callsign(aircraft));
      }
    }
    return small.toString();
  }

  private static boolean isTruth(JsonNode aircraft) {
    String source = aircraft.path("type").asText();
    return ICAO.matcher(aircraft.path("hex").asText()).matches()
        && !source.startsWith("mlat")
        && !source.startsWith("tisb")
        && !listsPlace(aircraft.path("mlat"))
        && !listsPlace(aircraft.path("tisb"))
        && !aircraft.path("alt_baro").asText().equals("ground")
        && Math.abs(number(aircraft, "lat")) <= 90
        && Math.abs(number(aircraft, "lon")) <= 180
        && Math.abs(number(aircraft, "seen_pos")) <= MAX_AGE_SECONDS;
  }

  private static boolean listsPlace(JsonNode fields) {
    for (JsonNode field : fields) {
      if (field.asText().equals("lat")) {
        return true;
      }
    }
    return false;
  }

  private static Row row(JsonNode aircraft, double now) {
    double speed = figure(aircraft, "gs") * KNOT_MPS;
    double track = Math.toRadians(figure(aircraft, "track"));
    double climb =
        figure(aircraft, aircraft.path("geom_rate").isNumber() ? "geom_rate" : "baro_rate");
    return new Row(
        aircraft.path("hex").asText().toLowerCase(Locale.ROOT),
        callsign(aircraft),
        Math.round((now - number(aircraft, "seen_pos")) * 1e6),
        number(aircraft, "lat"),
        number(aircraft, "lon"),
        figure(aircraft, "alt_geom") * FOOT_M,
        speed * Math.sin(track),
        speed * Math.cos(track),
        climb * FOOT_M / 60);
  }

  private static String callsign(JsonNode aircraft) {
    String text = aircraft.path("flight").asText("").replaceAll("\\p{C}", "").strip();
    return text.substring(
        0,
        text.offsetByCodePoints(
            0, Math.min(MAX_CALLSIGN_CHARS, text.codePointCount(0, text.length()))));
  }

  private static double figure(JsonNode aircraft, String name) {
    double value = number(aircraft, name);
    return Math.abs(value) <= MAX_FIGURE ? value : Double.NaN;
  }

  private static double number(JsonNode json, String name) {
    JsonNode value = json.path(name);
    return value.isNumber() && Double.isFinite(value.doubleValue())
        ? value.doubleValue()
        : Double.NaN;
  }
}
