package dev.tyto.display.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tyto.display.sky.Moment;
import dev.tyto.schemas.Detection;
import dev.tyto.schemas.view.RadarMetric;
import dev.tyto.schemas.view.Tally;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A page as one file: it loads nothing, and its policy lets no other script run. */
public final class Page {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
  private static final List<String> SCRIPTS =
      List.of(
          "text.js",
          "plot.js",
          "viewport.js",
          "map.js",
          "history.js",
          "bearings.js",
          "panels.js",
          "live.js",
          "main.js");
  private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/";
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private Page() {}

  /** The page that asks its server for news. */
  public static String live() {
    return holding("null");
  }

  static String holding(String json) {
    return filled("page.html", SCRIPTS, resource("page.css"), "", json);
  }

  /** The geographic map. Its tiles, if it has any, are all that it loads from elsewhere. */
  public static String map(@Nullable Tiles tiles) {
    return chart("geo", tiles, tiles == null ? "null" : tiles.json().text());
  }

  /** The page for aiming antennas. */
  public static String aim() {
    List<String> scripts = List.of("text.js", "plot.js", "panels.js", "live.js", "aim.js");
    return filled("aim.html", scripts, resource("page.css") + resource("aim.css"), "", "");
  }

  /** The page of this name, round a geographic map. */
  static String chart(String name, @Nullable Tiles tiles, String json) {
    return filled(
        name + ".html",
        List.of(LEAFLET + "dist/leaflet.js", "text.js", "live.js", "chart.js", name + ".js"),
        resource(LEAFLET + "dist/leaflet.css") + resource("page.css") + resource("geo.css"),
        tiles == null ? "" : " " + tiles.origin(),
        json);
  }

  private static String filled(
      String html, List<String> scripts, String style, String images, String json) {
    StringBuilder script = new StringBuilder("/* d3: " + resource(D3 + "LICENSE") + "*/\n");
    script.append(resource(D3 + "dist/d3.min.js"));
    scripts.forEach(name -> script.append('\n').append(resource(name)));
    String policy =
        "default-src 'none'; img-src data:"
            + images
            + "; connect-src 'self'; base-uri 'none';"
            + (" script-src " + hash(script.toString()) + "; style-src " + hash(style));
    // With no "<" left in the data, no text in it can end its element.
    String data = json.replace("<", "\\u003c");
    Map<String, String> slots =
        Map.of("policy", policy, "style", style, "script", script.toString(), "data", data);
    return SLOT.matcher(resource(html).replace("{{head}}", resource("head.html").strip()))
        .replaceAll(slot -> Matcher.quoteReplacement(slots.getOrDefault(slot.group(1), "")));
  }

  /**
   * Each moment as time, 1 if it was ok, then range, Doppler, SNR and bearing, or −1, of each
   * detection.
   */
  static List<double[]> rows(List<Moment> moments) {
    return moments.stream().map(Page::row).toList();
  }

  static Json totals(Tally tally) {
    Json cpis = new Json();
    Tally.STATUSES.forEach(status -> cpis.with(status, tally.cpis(status)));
    return new Json()
        .with("cpis", cpis)
        .with("troubled", tally.value(RadarMetric.TROUBLED_CPIS_TOTAL))
        .with("lostSamples", tally.value(RadarMetric.LOST_SAMPLES_TOTAL));
  }

  private static double[] row(Moment moment) {
    double[] row = new double[2 + 4 * moment.detections().size()];
    int at = 0;
    row[at++] = moment.timeMillis();
    row[at++] = moment.ok() ? 1 : 0;
    for (Detection echo : moment.detections()) {
      row[at++] = Math.rint(echo.getRangeM());
      row[at++] = Math.rint(echo.getDopplerHz() * 100) / 100;
      row[at++] = Math.rint(echo.getSnrDb());
      Double bearingDeg = echo.getBearingDeg();
      row[at++] = bearingDeg == null ? -1 : Math.rint(bearingDeg * 10) / 10;
    }
    return row;
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException error) {
      throw new IllegalStateException(error);
    }
  }

  /** With the line ends that a browser hashes, whatever the checkout made of them. */
  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }
}
