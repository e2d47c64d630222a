package dev.tyto.radar.locate;

import dev.tyto.radar.locate.associate.Tracklet;
import dev.tyto.radar.locate.associate.View;
import dev.tyto.radar.locate.filter.Measurement;
import dev.tyto.radar.locate.filter.Offset;
import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Pair;
import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.locate.geometry.Sites;
import dev.tyto.radar.locate.geometry.Vector3;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** What the locator knows of one receiver: its pairs, and its bistatic tracks. */
final class Station {
  /** A receiver that has not searched for this long is not expected to see an aircraft. */
  private static final double SILENT_SECONDS = 5;

  /** A strong reflection passes for a direct path, and may outshine a far mast. */
  private static final long SPARE_PATHS = 2;

  private final String name;
  private final int index;
  private final Sites sites;
  private final LocalFrame frame;
  private final List<Vector3> masts;
  private final DirectPaths paths = new DirectPaths();
  private final Map<Long, TrackHistory> tracks = new TreeMap<>();
  private long searchedMicros = Micros.NEVER;
  private double maxRangeM;

  /** The index is the receiver's number in the filter of offsets. */
  Station(String name, int index, Sites sites) {
    this.name = name;
    this.index = index;
    this.sites = sites;
    frame = LocalFrame.at(sites.receiver());
    masts = sites.masts().stream().map(Place::ecef).toList();
  }

  int index() {
    return index;
  }

  Sites sites() {
    return sites;
  }

  DirectPaths paths() {
    return paths;
  }

  double maxRangeM() {
    return maxRangeM;
  }

  @Nullable TrackHistory track(long id) {
    return tracks.get(id);
  }

  void take(Dwell dwell) {
    searchedMicros = dwell.micros();
    if (masts.size() > 1) {
      paths.hear(
          dwell.directPathsM().stream().limit(masts.size() + SPARE_PATHS).toList(), dwell.micros());
    }
    maxRangeM = dwell.maxRangeM() > 0 ? dwell.maxRangeM() : maxRangeM;
    for (Measurement echo : dwell.echoes()) {
      maxRangeM = Math.max(maxRangeM, echo.rangeM());
      if (echo.track() != Measurement.NO_TRACK) {
        tracks.computeIfAbsent(echo.track(), id -> new TrackHistory()).add(dwell.micros(), echo);
      }
    }
  }

  /** The pairs whose direct path is known. */
  List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>(List.of(pair(0, 0)));
    for (DirectPaths.Path path : paths.all()) {
      if (path.mast() != DirectPaths.UNKNOWN) {
        pairs.add(pair(path.mast(), path.rangeM()));
      }
    }
    return pairs;
  }

  /** Every pair that there may be, with the tracks that no settled aircraft holds. */
  List<View> views(long micros, Offset offset, LongPredicate isSettled) {
    tracks.values().removeIf(history -> !history.trim(micros));
    if (Micros.seconds(searchedMicros, micros) > SILENT_SECONDS || maxRangeM <= 0) {
      return List.of();
    }
    List<Tracklet> free = new ArrayList<>();
    for (TrackHistory history : tracks.values()) {
      Tracklet tracklet = isSettled.test(history.owner()) ? null : history.tracklet(name, micros);
      if (tracklet != null) {
        free.add(tracklet);
      }
    }
    List<View> views = new ArrayList<>();
    views.add(new View(pair(0, 0), offset, maxRangeM, free, paths.all().isEmpty()));
    for (int mast = 1; mast < masts.size(); mast++) {
      for (DirectPaths.Path path : paths.all()) {
        if (paths.allows(mast, path.rangeM())) {
          views.add(new View(pair(mast, path.rangeM()), offset, maxRangeM, free, false));
        }
      }
    }
    return views;
  }

  void write(DataOutput out) throws IOException {
    out.writeUTF(name);
    out.writeInt(index);
    sites.write(out);
    out.writeLong(searchedMicros);
    out.writeDouble(maxRangeM);
    paths.write(out);
    out.writeInt(tracks.size());
    for (var track : tracks.entrySet()) {
      out.writeLong(track.getKey());
      track.getValue().write(out);
    }
  }

  static Station read(DataInput in) throws IOException {
    Station station = new Station(in.readUTF(), in.readInt(), Sites.read(in));
    station.searchedMicros = in.readLong();
    station.maxRangeM = in.readDouble();
    station.paths.read(in);
    for (int left = in.readInt(); left > 0; left--) {
      station.tracks.put(in.readLong(), TrackHistory.read(in));
    }
    return station;
  }

  String name() {
    return name;
  }

  private Pair pair(int mast, double directPathM) {
    return new Pair(name, mast, frame, masts.get(mast), directPathM);
  }
}
