package dev.tyto.display.page;

import dev.tyto.display.sky.Frame;
import dev.tyto.display.sky.FramePairing;
import dev.tyto.display.sky.MaxHold;
import dev.tyto.display.sky.Moment;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import dev.tyto.schemas.Track;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.Trouble;
import dev.tyto.schemas.view.Tally;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers one recording into a self-contained page, whose size is bounded at any length. */
public final class HtmlReport {
  /** With Base64 and the rest, the file stays small enough for an e-mail. */
  private static final long MAP_BYTES = 6 << 20;

  /** What a frame counts for besides its map, so that tiny maps make some 200 frames at most. */
  private static final long FRAME_BYTES = 32 << 10;

  private static final long MAX_POINTS = 60_000;
  private static final int MAX_TRACKS = 500;

  /** More than a report can wait for its map. */
  private static final int RECENT_CPIS = 1024;

  private record Still(Frame frame, @Nullable TrackReport tracks) {}

  private final String title;
  private final Tally tally = new Tally();
  private final FramePairing pairing = new FramePairing();
  private final MaxHold hold = new MaxHold(1, Long.MAX_VALUE);
  private final Thinned<Moment> moments = new Thinned<>(MAX_POINTS, Moment::weight);
  private final Thinned<Still> stills =
      new Thinned<>(MAP_BYTES, still -> FRAME_BYTES + still.frame().map().getLevels().remaining());
  private final Map<String, TrackReport> recentTracks = new LinkedHashMap<>();
  private final Map<Long, Track> lastSeen = new LinkedHashMap<>();
  private @Nullable CpiReport last;
  private String firstTrouble = "";
  private @Nullable Trouble firstFinding;

  public HtmlReport(String title) {
    this.title = title;
  }

  public void add(CpiReport report, TrackReport tracks) {
    last = report;
    tally.count(report, 0);
    Moment moment = Moment.of(report);
    moments.add(moment);
    if (!moment.ok() && firstTrouble.isEmpty()) {
      firstTrouble = report.getReason();
    }
    if (firstFinding == null && !report.getTroubles().isEmpty()) {
      firstFinding = report.getTroubles().get(0);
    }
    remember(recentTracks, key(report), tracks, RECENT_CPIS);
    for (Track track : tracks.getTracks()) {
      if (track.getDetection() != null) {
        remember(lastSeen, track.getId(), track, MAX_TRACKS);
      }
    }
    pairing.add(report).ifPresent(this::keep);
  }

  public void add(MapImage map) {
    hold.add(map);
    pairing.add(map).ifPresent(this::keep);
  }

  public String html() {
    List<Json> frames = new ArrayList<>();
    for (Still still : stills.items()) {
      frames.add(
          new Json()
              .with("report", still.frame().report())
              .with("map", still.frame().map())
              .with("tracks", still.tracks()));
    }
    return Page.holding(
        new Json()
            .with("version", 1)
            .with("title", title)
            .with("report", last)
            .with("trouble", firstTrouble)
            .with("finding", firstFinding)
            .with("totals", Page.totals(tally))
            .with("frames", frames)
            .with("hold", hold.picture().orElse(null))
            .with("tracks", List.copyOf(lastSeen.values()))
            .with("rows", Page.rows(moments.items()))
            .with("rowStride", moments.stride())
            .text());
  }

  private void keep(Frame frame) {
    stills.add(new Still(frame, recentTracks.get(key(frame.report()))));
  }

  private static String key(CpiReport report) {
    return report.getCpi() + " " + report.getStream();
  }

  private static <K, V> void remember(Map<K, V> latest, K key, V value, int limit) {
    latest.put(key, value);
    if (latest.size() > limit) {
      latest.remove(latest.keySet().iterator().next());
    }
  }
}
