package dev.tyto.display.sky;

import dev.tyto.display.airspace.Airspace;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import dev.tyto.schemas.Reject;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.Limits;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Everything that the display knows. Safe for many threads. */
public final class Sky {
  /** For all receivers' maps and history. In tyto up, the job needs most of the heap. */
  private static final long DETAIL_BYTES =
      Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 8);

  private static final int MAX_REJECTS = 10;

  /**
   * How reading the topics goes.
   *
   * @param problem a sentence, or empty if the topics are being read
   * @param latestRejects newest first
   */
  public record Intake(String problem, long rejects, List<Reject> latestRejects, long unreadable) {}

  private final Roster roster;
  private final Deque<Reject> latestRejects = new ArrayDeque<>();
  private final Airspace airspace = new Airspace();
  private String problem = "";
  private long rejects;
  private long unreadable;

  public Sky() {
    this(DETAIL_BYTES);
  }

  Sky(long detailBytes) {
    roster = new Roster(detailBytes);
  }

  /** A report that came at this time. One from before the display started is not counted. */
  public void add(CpiReport report, long atMillis, boolean counted) {
    roster.makeRoom(report.getReceiver(), atMillis);
    update(report.getReceiver(), receiver -> receiver.add(report, atMillis, counted));
  }

  public void add(MapImage map) {
    if (map.getRangeBins() <= 0
        || map.getDopplerBins() <= 0
        || (long) map.getRangeBins() * map.getDopplerBins() != map.getLevels().remaining()) {
      throw new BadRecordException("The map's levels do not fill its bins.");
    }
    update(map.getReceiver(), receiver -> receiver.add(map));
  }

  public void add(TrackReport tracks) {
    update(tracks.getReceiver(), receiver -> receiver.add(tracks));
  }

  public synchronized void add(Reject reject, boolean counted) {
    if (latestRejects.contains(reject)) {
      return; // A restarted job repeats itself.
    }
    rejects += counted ? 1 : 0;
    latestRejects.addFirst(reject);
    if (latestRejects.size() > MAX_REJECTS) {
      latestRejects.removeLast();
    }
  }

  public synchronized void countUnreadable() {
    unreadable++;
  }

  public synchronized void setProblem(String sentence) {
    problem = sentence;
  }

  public synchronized Intake intake() {
    return new Intake(problem, rejects, List.copyOf(latestRejects), unreadable);
  }

  public Airspace airspace() {
    return airspace;
  }

  /** By name. */
  public NavigableMap<String, Receiver> receivers() {
    return roster.byName();
  }

  /** The receiver that a client wants to see, whose maps and history are kept from now on. */
  public @Nullable Receiver look(String name) {
    return roster.look(name);
  }

  /** How many records were of receivers for which there was no place. */
  public long leftOut() {
    return roster.leftOut();
  }

  private void update(String name, Consumer<Receiver> change) {
    if (name.length() > Limits.MAX_NAME_CHARS) {
      throw new BadRecordException("The receiver's name is longer than any can be.");
    }
    roster.update(name, change);
  }
}
