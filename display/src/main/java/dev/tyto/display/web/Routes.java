package dev.tyto.display.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tyto.display.export.Tar1090;
import dev.tyto.display.page.MapNews;
import dev.tyto.display.page.News;
import dev.tyto.display.page.Page;
import dev.tyto.display.page.Tiles;
import dev.tyto.display.sky.Frame;
import dev.tyto.display.sky.Receiver;
import dev.tyto.display.sky.Sky;
import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.RecordJson;
import dev.tyto.schemas.view.GeoJson;
import java.net.URI;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What each address answers. */
public final class Routes {
  private static final String JSON = "application/json";
  private static final String HTML = "text/html; charset=utf-8";
  private static final String TEXT = "text/plain; charset=utf-8";

  /** blah2 has one receiver a server. Its clients take a base address, which may hold a path. */
  private static final Pattern BLAH2 =
      Pattern.compile("(?:/receivers/([^/]+))?/api/(detection|map|timestamp|config)/?");

  /** An answer. Pages of any origin may read one that is shared, as they may read blah2's. */
  record Answer(int status, String type, String body, boolean shared) {
    static Answer refusal(int status, String sentence) {
      return new Answer(status, TEXT, sentence + "\n", false);
    }
  }

  private final Sky sky;
  private final ReceiverSettings settings;
  private final String page = Page.live();
  private final String aim = Page.aim();
  private final String map;
  private final List<String> siteProblems;

  Routes(Sky sky, ReceiverSettings settings, @Nullable Tiles tiles) {
    map = Page.map(tiles);
    siteProblems = new Networks(settings).problems();
    this.sky = sky;
    this.settings = settings;
  }

  Answer get(URI address) {
    String path = String.valueOf(address.getRawPath());
    Matcher blah2 = BLAH2.matcher(path);
    if (blah2.matches()) {
      return blah2(blah2.group(1), blah2.group(2));
    }
    return switch (path) {
      case "/" -> new Answer(200, HTML, page, false);
      case "/news" ->
          new Answer(200, JSON, News.of(sky, query(address), System.currentTimeMillis()), false);
      case "/aim" -> new Answer(200, HTML, aim, false);
      case "/map" -> new Answer(200, HTML, map, false);
      case "/map-news" ->
          new Answer(
              200,
              JSON,
              MapNews.of(sky, siteProblems, query(address), System.currentTimeMillis()),
              false);
      case "/data/aircraft.json" ->
          new Answer(200, JSON, Tar1090.aircraft(sky.airspace(), System.currentTimeMillis()), true);
      case "/data/receiver.json" -> new Answer(200, JSON, Tar1090.receiver(sky.airspace()), true);
      case "/positions.geojson" ->
          new Answer(
              200,
              "application/geo+json",
              RecordJson.line(
                  GeoJson.collection(sky.airspace().latest(System.currentTimeMillis()))),
              true);
      case "/metrics" -> new Answer(200, TEXT + "; version=0.0.4", PrometheusText.of(sky), false);
      default ->
          Answer.refusal(
              404,
              "There is no such page; try /, /map, /aim, /metrics, or /api/detection, map or config.");
    };
  }

  private Answer blah2(@Nullable String encodedName, String route) {
    var receivers = sky.receivers();
    if (receivers.isEmpty()) {
      return Answer.refusal(503, "No receiver has reported yet.");
    }
    // A plus is a space only in a query.
    String name =
        encodedName == null
            ? receivers.firstKey()
            : URLDecoder.decode(encodedName.replace("+", "%2B"), UTF_8);
    Receiver receiver = sky.look(name);
    if (receiver == null) {
      return Answer.refusal(404, "No receiver of that name has reported.");
    }
    Receiver.Now now = receiver.now();
    CpiReport report = now.report();
    Frame frame = now.frame();
    if (report == null) {
      return Answer.refusal(503, "This receiver has not reported yet.");
    }
    return switch (route) {
      case "timestamp" -> new Answer(200, TEXT, Blah2Api.timestamp(report), true);
      case "detection" -> new Answer(200, JSON, Blah2Api.detection(report), true);
      case "config" -> new Answer(200, JSON, Blah2Api.config(report, settings.siteOf(name)), true);
      default ->
          frame == null
              ? Answer.refusal(503, "This receiver has no map yet.")
              : new Answer(200, JSON, Blah2Api.map(frame.map()), true);
    };
  }

  private static Map<String, String> query(URI address) {
    Map<String, String> query = new HashMap<>();
    if (address.getRawQuery() != null) {
      for (String pair : address.getRawQuery().split("&", -1)) {
        String[] parts = pair.split("=", 2);
        query.put(parts[0], parts.length < 2 ? "" : URLDecoder.decode(parts[1], UTF_8));
      }
    }
    return query;
  }
}
