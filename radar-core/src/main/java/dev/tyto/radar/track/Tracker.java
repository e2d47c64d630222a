package dev.tyto.radar.track;

import dev.tyto.radar.estimate.Detection;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * One receiver's global-nearest-neighbour tracker. It is immutable, and each step is a pure
 * function, so a replay from a checkpoint gives the same tracks with the same ids.
 */
public final class Tracker {
  public static final Tracker EMPTY = new Tracker(0, 0, List.of());

  private static final byte FORMAT_VERSION = 1;

  /** M of N: three detections that fit one motion, within five CPIs, are hardly ever chance. */
  private static final int CONFIRM_HITS = 3;

  private static final int CONFIRM_LOOKS = 5;

  /**
   * The gate, as a density of unrelated echoes: 0.1 a CPI over 100 km and 1,000 m/s. It lies at 5
   * to 6 σ round a firm track and tightens as a track coasts, so a stale one cannot take strays.
   */
  private static final double LOG_STRAY_DENSITY = Math.log(1e-9);

  /** A track ends when it has been missed this often and this long: more than a fade lasts. */
  private static final int END_MISSES = 5;

  private static final double END_SECONDS = 6;

  /** Through an outage, such as a sender's restart. Beyond it, the prediction says too little. */
  private static final double OUTAGE_SECONDS = 20;

  /** Bounds the state and the work when interference floods the detections. */
  private static final int MAX_TARGETS = 512;

  private final long lastId;
  private final long micros;
  private final List<Target> targets;

  private Tracker(long lastId, long micros, List<Target> targets) {
    this.lastId = lastId;
    this.micros = micros;
    this.targets = targets;
  }

  /** After a CPI that searched the sky, centred at this time. */
  public Tracker look(long nowMicros, List<Detection> detections) {
    List<Target> next = coast(nowMicros, true);
    boolean[] taken = new boolean[detections.size()];
    for (int i = 0; i < taken.length; i++) {
      taken[i] = !isUsable(detections.get(i));
    }
    // Confirmed tracks choose first, so that one born of an outlier cannot starve its parent.
    assign(next, true, detections, taken, nowMicros);
    assign(next, false, detections, taken, nowMicros);
    next.removeIf(target -> hasEnded(target, nowMicros));
    long id = lastId;
    for (int i = 0; i < next.size(); i++) {
      if (!next.get(i).isConfirmed() && next.get(i).hits() >= CONFIRM_HITS) {
        next.set(i, next.get(i).named(++id));
      }
    }
    for (int i = 0; i < taken.length && next.size() < MAX_TARGETS; i++) {
      if (!taken[i]) {
        next.add(Target.of(detections.get(i), i, nowMicros));
      }
    }
    return new Tracker(id, nowMicros, next);
  }

  /** After a CPI that could not search, for want of lock or samples. It counts as no miss. */
  public Tracker blink(long nowMicros) {
    // A sender's broken-off stream may time out after its next one has begun.
    boolean late = nowMicros < micros && seconds(nowMicros, micros) <= OUTAGE_SECONDS;
    long until = late ? micros : nowMicros;
    return new Tracker(lastId, until, coast(until, false));
  }

  /** The confirmed tracks, in the order of their ids. */
  public List<Target> tracks() {
    return targets.stream()
        .filter(Target::isConfirmed)
        .sorted(Comparator.comparingLong(Target::id))
        .toList();
  }

  /** The form kept in savepoints. Its first byte is its version. */
  public byte[] toBytes() {
    ByteBuffer out = ByteBuffer.allocate(1 + 2 * Long.BYTES + targets.size() * Target.BYTES);
    out.put(FORMAT_VERSION).putLong(lastId).putLong(micros);
    targets.forEach(target -> target.write(out));
    return out.array();
  }

  public static Tracker fromBytes(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    byte version = in.get();
    if (version != FORMAT_VERSION) {
      throw new IllegalArgumentException(
          "The tracks were saved in format " + version + ", by a later release of Tyto.");
    }
    long lastId = in.getLong();
    long micros = in.getLong();
    List<Target> targets = new ArrayList<>();
    while (in.hasRemaining()) {
      targets.add(Target.read(in));
    }
    return new Tracker(lastId, micros, targets);
  }

  /** Time that runs backwards is another recording, or a replay: its sky is a new one. */
  private List<Target> coast(long nowMicros, boolean looking) {
    List<Target> ahead = new ArrayList<>();
    for (Target target : targets) {
      if (nowMicros >= micros && seconds(target.lastMicros(), nowMicros) <= OUTAGE_SECONDS) {
        ahead.add(target.coasted(seconds(micros, nowMicros), looking));
      }
    }
    return ahead;
  }

  /** Finds the likeliest pairing of these targets with the free detections, and updates both. */
  private static void assign(
      List<Target> targets,
      boolean confirmed,
      List<Detection> detections,
      boolean[] taken,
      long nowMicros) {
    double[][] gains = new double[targets.size()][taken.length];
    for (int row = 0; row < gains.length; row++) {
      Target target = targets.get(row);
      for (int i = 0; i < taken.length; i++) {
        if (!taken[i] && target.isConfirmed() == confirmed) {
          gains[row][i] = target.flight().logLikelihood(detections.get(i)) - LOG_STRAY_DENSITY;
        }
      }
    }
    int[] chosen = Assignment.best(gains, taken.length);
    for (int row = 0; row < chosen.length; row++) {
      int i = chosen[row];
      if (i != Assignment.NONE) {
        taken[i] = true;
        targets.set(row, targets.get(row).hit(detections.get(i), i, nowMicros));
      }
    }
  }

  private static boolean hasEnded(Target target, long nowMicros) {
    return target.isConfirmed()
        ? target.misses() >= END_MISSES && seconds(target.lastMicros(), nowMicros) > END_SECONDS
        : target.misses() > CONFIRM_LOOKS - CONFIRM_HITS;
  }

  private static boolean isUsable(Detection echo) {
    double spread = echo.rangeStdM() + echo.rangeRateStdMps() + echo.correlation();
    return Double.isFinite(echo.rangeM() + echo.rangeRateMps() + spread);
  }

  private static double seconds(long fromMicros, long toMicros) {
    return ((double) toMicros - fromMicros) / 1e6;
  }
}
