package dev.tyto.radar.locate.associate;

import dev.tyto.radar.domain.Claimed;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * How long each set of tracks has gone on fitting one flight. Three pairs say little of an aircraft
 * in a turn at any one time, but a ghost soon climbs or dives as no aircraft does.
 */
public final class Persistence {
  /** Half of the ghosts that could be aircraft now can no longer be after this long. */
  private static final double GHOST_HALF_LIFE_SECONDS = 4;

  /** A search on a budget does not come to every set each second. */
  private static final int MAX_GAP_SECONDS = 5;

  private record Run(int seconds, long lastSecond) {}

  private final Map<String, Run> runs = new TreeMap<>();
  private long second;

  /** Begins the search of this second. */
  void begin(long now) {
    second = now;
    runs.values().removeIf(run -> Math.abs(now - run.lastSecond) > MAX_GAP_SECONDS);
  }

  /** Notes that these tracks still fit, and returns what that adds to their log odds. */
  double logFactor(List<Member> members) {
    Run run =
        runs.merge(
            members.stream().map(Persistence::name).sorted().collect(Collectors.joining()),
            new Run(0, second),
            (old, unused) -> old.lastSecond == second ? old : new Run(old.seconds + 1, second));
    return run.seconds * Math.log(2) / GHOST_HALF_LIFE_SECONDS;
  }

  public void write(DataOutput out) throws IOException {
    out.writeInt(runs.size());
    for (var run : runs.entrySet()) {
      out.writeInt(run.getKey().length());
      out.writeChars(run.getKey());
      out.writeInt(run.getValue().seconds);
      out.writeLong(run.getValue().lastSecond);
    }
  }

  public static Persistence read(DataInput in) throws IOException {
    Persistence persistence = new Persistence();
    for (int left = in.readInt(); left > 0; left--) {
      ByteBuffer key = ByteBuffer.wrap(Claimed.bytes(in, in.readInt(), Character.BYTES));
      persistence.runs.put(key.asCharBuffer().toString(), new Run(in.readInt(), in.readLong()));
    }
    return persistence;
  }

  private static String name(Member member) {
    return member.tracklet().receiver()
        + " "
        + member.view().pair().mast()
        + " "
        + member.tracklet().track()
        + "\n";
  }
}
