package dev.tyto.radar.locate;

import dev.tyto.radar.locate.associate.Search;
import dev.tyto.radar.locate.associate.Tracklet;
import dev.tyto.radar.locate.filter.Measurement;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A bistatic track's latest echoes, and the aircraft that has taken them. */
final class TrackHistory {
  static final long NOBODY = 0;

  /** An aircraft that turns down a track's echoes for this long no longer owns it. */
  private static final double OWNED_SECONDS = 2;

  /** A track without an echo for this long starts no aircraft. */
  private static final double FRESH_SECONDS = 3;

  private record Hit(long micros, Measurement echo) {}

  private final Deque<Hit> hits = new ArrayDeque<>();
  private long owner = NOBODY;
  private long ownedMicros;

  void add(long micros, Measurement echo) {
    if (hits.isEmpty() || hits.getLast().micros < micros) {
      hits.add(new Hit(micros, echo));
    }
    if (Micros.seconds(ownedMicros, micros) > OWNED_SECONDS) {
      owner = NOBODY;
    }
  }

  /** Forgets the echoes that no tracklet needs, and says whether any is left. */
  boolean trim(long micros) {
    hits.removeIf(hit -> Micros.seconds(hit.micros, micros) > Search.TRACKLET_SECONDS);
    return !hits.isEmpty();
  }

  long owner() {
    return owner;
  }

  void give(long aircraft, long micros) {
    owner = aircraft;
    ownedMicros = micros;
  }

  @Nullable Tracklet tracklet(String receiver, long micros) {
    if (hits.size() < Tracklet.MIN_HITS
        || Micros.seconds(hits.getLast().micros, micros) > FRESH_SECONDS) {
      return null;
    }
    List<Tracklet.Hit> timed =
        hits.stream()
            .map(hit -> new Tracklet.Hit(Micros.seconds(micros, hit.micros), hit.echo))
            .toList();
    return Tracklet.of(receiver, hits.getLast().echo.track(), timed);
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(owner);
    out.writeLong(ownedMicros);
    out.writeInt(hits.size());
    for (Hit hit : hits) {
      out.writeLong(hit.micros);
      hit.echo.write(out);
    }
  }

  static TrackHistory read(DataInput in) throws IOException {
    TrackHistory history = new TrackHistory();
    history.give(in.readLong(), in.readLong());
    for (int left = in.readInt(); left > 0; left--) {
      history.hits.add(new Hit(in.readLong(), Measurement.read(in)));
    }
    return history;
  }
}
