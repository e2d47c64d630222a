package dev.tyto.display.export;

import dev.tyto.display.airspace.Airspace;
import dev.tyto.display.page.Json;
import dev.tyto.schemas.Position;
import dev.tyto.schemas.network.SitePlace;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The two files that tar1090's page reads, as readsb writes them. */
public final class Tar1090 {
  private static final int REFRESH_MILLIS = 1000;

  private Tar1090() {}

  /** Its time is the present, since tar1090 drops aircraft that are old by the browser's clock. */
  public static String aircraft(Airspace airspace, long nowMillis) {
    List<Json> rows = new ArrayList<>();
    for (Airspace.Picture picture : airspace.pictures(nowMillis).values()) {
      for (Airspace.Trail trail : picture.aircraft()) {
        Position position = trail.latest();
        long behindMillis =
            Duration.between(position.getTime(), picture.report().getTime()).toMillis();
        double age = Math.max(0, nowMillis - picture.heardMillis() + behindMillis) / 1e3;
        rows.add(
            row(position)
                .with("seen_pos", age)
                .with("seen", age)
                .with("messages", trail.positions().size()));
      }
    }
    return new Json()
        .with("now", nowMillis / 1e3)
        .with("messages", airspace.positions())
        .with("aircraft", rows)
        .text();
  }

  /** The map is centred on the first receiver. */
  public static String receiver(Airspace airspace) {
    Json receiver =
        new Json().with("version", "Tyto").with("refresh", REFRESH_MILLIS).with("history", 0);
    var first = airspace.receivers().firstEntry();
    if (first != null) {
      SitePlace site = first.getValue().getSite();
      receiver.with("lat", site.getLatitude()).with("lon", site.getLongitude());
    }
    return receiver.text();
  }

  private static Json row(Position position) {
    Transponder told = Transponder.of(position);
    Json row =
        new Json()
            .with("hex", told.hex())
            .with("type", "other")
            .with("lat", position.getLatitude())
            .with("lon", position.getLongitude())
            .with("gs", told.speedKt())
            .with("track", told.trackDeg());
    if (!told.callsign().isEmpty()) {
      row.with("flight", told.callsign());
    }
    if (told.altitudeFt() != null) {
      row.with("alt_geom", told.altitudeFt()).with("geom_rate", told.climbFtPerMinute());
    }
    return row;
  }
}
