package dev.tyto.radar.track;

import dev.tyto.radar.domain.Detection;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One receiver's global-nearest-neighbour tracker. It is immutable, and each step is a pure
 * function, so a replay from a checkpoint gives the same tracks with the same ids.
 */
public final class Tracker {
  public static final Tracker EMPTY = new Tracker(0, 0, List.of(), ClutterMap.EMPTY);

  private static final byte FORMAT_VERSION = 2;

  /** Odds of 1,000 to 1, which chance reaches once in 10,000 CPIs. */
  private static final double CONFIRM_LOG_ODDS = 7;

  /** Two plots fit any acceleration, however well they score. */
  private static final int CONFIRM_HITS = 3;

  /** A tentative track ends after so many misses in a row, or at these odds. */
  private static final int TENTATIVE_MISSES = 3;

  private static final double DROP_LOG_ODDS = -16;

  /** A track ends when it has been missed this often and this long: more than a fade lasts. */
  private static final int END_MISSES = 5;

  private static final double END_SECONDS = 6;

  /** Through an outage or the blind zone. Beyond it, the prediction says too little. */
  private static final double MAX_COAST_SECONDS = 25;

  /** No gate is wider than this in range, so further plots need no likelihood. */
  private static final double GATE_SIGMAS = 8;

  /** Above nothing, and below any plot in the gate. */
  private static final double FAINTEST_GAIN = 1e-3;

  /** Bounds the state and the work when interference floods the detections. */
  private static final int MAX_TRACKS = 512;

  private final long lastId;
  private final long micros;
  private final List<Track> tracks;
  private final ClutterMap clutter;

  private Tracker(long lastId, long micros, List<Track> tracks, ClutterMap clutter) {
    this.lastId = lastId;
    this.micros = micros;
    this.tracks = tracks;
    this.clutter = clutter;
  }

  /** After a CPI that searched the sky. */
  public Tracker look(Look look) {
    List<Track> ahead = predict(look.micros());
    List<Track> confirmed = ahead.stream().filter(Track::isConfirmed).toList();
    List<Plot> free = Plot.extract(look, echo -> owner(confirmed, echo));
    // Confirmed tracks choose first, so that one born of an outlier cannot starve its parent.
    List<Track> next = assign(confirmed, free, look);
    next.removeIf(track -> track.misses() >= END_MISSES && track.missedSeconds() > END_SECONDS);
    ClutterMap learnt = clutter.then(free);
    long id = lastId;
    List<Track> tentative = ahead.stream().filter(track -> !track.isConfirmed()).toList();
    for (Track track : assign(tentative, free, look)) {
      KalmanState state = track.state();
      double density = learnt.density(state.rangeM(), state.rangeRateMps(), (double) track.hits());
      double logOdds = track.score().logOdds(track.hits(), density);
      if (learnt.isCrowded(state.rangeM(), state.rangeRateMps()) || logOdds < DROP_LOG_ODDS) {
        continue;
      }
      if (track.hits() >= CONFIRM_HITS && logOdds > CONFIRM_LOG_ODDS) {
        next.add(track.named(++id));
      } else if (track.misses() < TENTATIVE_MISSES) {
        next.add(track);
      }
    }
    for (Plot plot : free) {
      if (next.size() < MAX_TRACKS && !learnt.isCrowded(plot.rangeM(), plot.rateMps())) {
        next.add(Track.of(plot, Score.of(plot, look), look));
      }
    }
    return new Tracker(id, look.micros(), next, learnt);
  }

  /** After a CPI that could not search, for want of lock or samples. It counts as no miss. */
  public Tracker blink(long nowMicros) {
    // A sender's broken-off stream may time out after its next one has begun.
    boolean late = nowMicros < micros && seconds(nowMicros, micros) <= MAX_COAST_SECONDS;
    long until = late ? micros : nowMicros;
    return new Tracker(lastId, until, predict(until), clutter);
  }

  /** The confirmed tracks, in the order of their ids. */
  public List<Track> tracks() {
    return tracks.stream()
        .filter(Track::isConfirmed)
        .sorted(Comparator.comparingLong(Track::id))
        .toList();
  }

  /** The form kept in savepoints. Its first byte is its version. */
  public byte[] toBytes() {
    ByteBuffer out =
        ByteBuffer.allocate(1 + 2 * Long.BYTES + clutter.bytes() + tracks.size() * Track.MAX_BYTES);
    out.put(FORMAT_VERSION).putLong(lastId).putLong(micros);
    clutter.write(out);
    tracks.forEach(track -> track.write(out));
    return Arrays.copyOf(out.array(), out.position());
  }

  public static Tracker fromBytes(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    byte version = in.get();
    if (version < 1 || version > FORMAT_VERSION) {
      throw new IllegalArgumentException(
          "The tracks were saved in format " + version + ", by a later release of Tyto.");
    }
    long lastId = in.getLong();
    long micros = in.getLong();
    ClutterMap clutter = version == 1 ? ClutterMap.EMPTY : ClutterMap.read(in);
    List<Track> tracks = new ArrayList<>();
    while (in.hasRemaining()) {
      tracks.add(Track.read(in, version));
    }
    return new Tracker(lastId, micros, tracks, clutter);
  }

  /** Time that runs backwards is another recording, or a replay: its sky is a new one. */
  private List<Track> predict(long nowMicros) {
    return tracks.stream()
        .filter(
            track ->
                nowMicros >= micros && seconds(track.lastMicros(), nowMicros) <= MAX_COAST_SECONDS)
        .map(track -> track.predicted(seconds(micros, nowMicros)))
        .toList();
  }

  /** The likeliest of the tracks within an airframe of an echo. */
  private static int owner(List<Track> tracks, Detection echo) {
    Plot plot =
        new Plot(echo.rangeM(), echo.rangeRateMps(), echo, Spread.of(echo), Spread.NONE, List.of());
    return IntStream.range(0, tracks.size())
        .filter(i -> isNear(tracks.get(i).state(), plot))
        .boxed()
        .max(Comparator.comparingDouble(i -> tracks.get(i).logLikelihood(plot)))
        .orElse(Assignment.NONE);
  }

  private static boolean isNear(KalmanState state, Plot plot) {
    return Plot.isNear(plot.strongest(), state.rangeM(), state.rangeRateMps());
  }

  /**
   * The tracks after their likeliest pairing with the free plots. It takes the paired ones away.
   */
  private List<Track> assign(List<Track> ahead, List<Plot> free, Look look) {
    double[][] gains = new double[ahead.size()][];
    Arrays.setAll(gains, row -> gains(ahead.get(row), free, look));
    int[] chosen = Assignment.best(gains, free.size());
    List<Track> next = new ArrayList<>();
    for (int row = 0; row < chosen.length; row++) {
      Track track = ahead.get(row);
      if (chosen[row] != Assignment.NONE) {
        next.add(track.hit(free.get(chosen[row]), look));
      } else if (isHidden(track, look)) {
        next.add(track);
      } else {
        next.add(track.missed(Math.min(seconds(micros, look.micros()), END_SECONDS / 2)));
      }
    }
    Arrays.sort(chosen);
    for (int row = chosen.length - 1; row >= 0 && chosen[row] != Assignment.NONE; row--) {
      free.remove(chosen[row]);
    }
    return next;
  }

  /** For each plot, the log-odds that it is this track's, against a miss and a stray. */
  private double[] gains(Track track, List<Plot> plots, Look look) {
    KalmanState state = track.state();
    double range = state.spread().range() + track.scatter().expected().range();
    double density = clutter.density(state.rangeM(), state.rangeRateMps(), (double) track.hits());
    double odds = Score.DETECTION_PROBABILITY / (1 - Score.DETECTION_PROBABILITY);
    boolean hidden = isHidden(track, look);
    double[] gains = new double[plots.size()];
    for (int i = 0; i < gains.length; i++) {
      Plot plot = plots.get(i);
      // An echo in the clutter's notch is not subtracted, so its sidelobes make candidates.
      if (plot.isCandidate() && hidden) {
        continue;
      }
      if (Math.abs(plot.rangeM() - state.rangeM())
          < GATE_SIGMAS * Math.sqrt(range + plot.noise().range())) {
        double strays = Score.noiseDensity(plot, look) + density;
        gains[i] = track.logLikelihood(plot) + StrictMath.log(odds / strays);
      }
      // Glint may throw a plot out of the gate, but not off the airframe.
      if (track.isConfirmed() && !plot.isCandidate() && isNear(state, plot)) {
        gains[i] = Math.max(gains[i], FAINTEST_GAIN);
      }
    }
    return gains;
  }

  private static boolean isHidden(Track track, Look look) {
    return track.isConfirmed() && Math.abs(track.state().rangeRateMps()) < look.blindMps();
  }

  private static double seconds(long fromMicros, long toMicros) {
    return ((double) toMicros - fromMicros) / 1e6;
  }
}
