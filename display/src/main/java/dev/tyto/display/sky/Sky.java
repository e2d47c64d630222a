package dev.tyto.display.sky;

import dev.tyto.display.airspace.Airspace;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import dev.tyto.schemas.Reject;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.codec.BadRecordException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Everything that the display knows. Safe for many threads. */
public final class Sky {
  /** Beyond this, the receiver that has been silent longest is forgotten. */
  public static final int MAX_RECEIVERS = 256;

  private static final int MAX_REJECTS = 10;

  /**
   * How reading the topics goes.
   *
   * @param problem a sentence, or empty if the topics are being read
   * @param latestRejects newest first
   */
  public record Intake(String problem, long rejects, List<Reject> latestRejects, long unreadable) {}

  private final Map<String, Receiver> receivers = new LinkedHashMap<>(16, 0.75f, true);
  private final Deque<Reject> latestRejects = new ArrayDeque<>();
  private final Airspace airspace = new Airspace();
  private String problem = "";
  private long rejects;
  private long unreadable;

  /** A report that came at this time. One from before the display started is not counted. */
  public void add(CpiReport report, long atMillis, boolean counted) {
    heard(report.getReceiver()).add(report, atMillis, counted);
  }

  public void add(MapImage map) {
    if (map.getRangeBins() <= 0
        || map.getDopplerBins() <= 0
        || (long) map.getRangeBins() * map.getDopplerBins() != map.getLevels().remaining()) {
      throw new BadRecordException("The map's levels do not fill its bins.");
    }
    heard(map.getReceiver()).add(map);
  }

  public void add(TrackReport tracks) {
    heard(tracks.getReceiver()).add(tracks);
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
  public synchronized NavigableMap<String, Receiver> receivers() {
    return new TreeMap<>(receivers);
  }

  private synchronized Receiver heard(String name) {
    Receiver receiver = receivers.computeIfAbsent(name, unused -> new Receiver());
    if (receivers.size() > MAX_RECEIVERS) {
      receivers.remove(receivers.keySet().iterator().next());
    }
    return receiver;
  }
}
