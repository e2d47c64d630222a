package dev.tyto.radar.locate;

import dev.tyto.radar.locate.associate.Envelope;
import dev.tyto.radar.locate.associate.Hypothesis;
import dev.tyto.radar.locate.associate.Member;
import dev.tyto.radar.locate.associate.Search;
import dev.tyto.radar.locate.filter.AircraftFilter;
import dev.tyto.radar.locate.filter.Gaussian;
import dev.tyto.radar.locate.filter.Linearisation;
import dev.tyto.radar.locate.filter.Measurement;
import dev.tyto.radar.locate.filter.Offset;
import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Pair;
import dev.tyto.radar.locate.geometry.Vector3;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** One aircraft: its filter, the pairs that hold it, and how far it can be trusted. */
final class Aircraft {
  /** A pair still holds an aircraft after this long without an echo: more than most fades. */
  private static final double HOLD_SECONDS = 5;

  /** An aircraft without any echo for this long is not shown. */
  private static final double SHOW_SECONDS = 3;

  /** It keeps its id for this long after it was last shown, in case it is found again. */
  private static final double REMEMBER_SECONDS = 30;

  /** Two pairs fit any flight, so they carry one only as long as more had held it, up to this. */
  private static final double MAX_CREDIT_SECONDS = 60;

  /** Without a bearing, an aircraft is shown while its level position is known to this. */
  private static final double MAX_SHOWN_STD_M = 400;

  /** A height is measured if its deviation is under this share of that of all aircraft. */
  private static final double MEASURED_SHARE = 0.25;

  /** Two estimates are of one aircraft within three deviations, and these margins. */
  private static final double SAME_PLACE_M = 300;

  private static final double SAME_VELOCITY_MPS = 20;

  /** How far an aircraft that has only some of its pairs, and a wrong height, may be out. */
  private static final double DUPLICATE_M = 1500;

  private final long id;
  private final boolean level;
  private final List<Hold> holds = new ArrayList<>();
  private AircraftFilter filter;
  private long micros;
  private LocalFrame frame;
  private long shownMicros;
  private double creditSeconds;

  private Aircraft(long id, boolean level, AircraftFilter filter, long micros, LocalFrame frame) {
    this.id = id;
    this.level = level;
    this.filter = filter;
    this.micros = micros;
    this.frame = frame;
    shownMicros = micros;
  }

  /** From a search at this time. One tracklet cannot measure a height, so its flight is level. */
  static Aircraft of(long id, Hypothesis found, long micros) {
    boolean level = found.members().size() == 1;
    AircraftFilter filter =
        AircraftFilter.of(found.state()).predict(-Search.STATE_SECONDS, found.frame(), level);
    Aircraft aircraft =
        new Aircraft(id, level, filter, micros, LocalFrame.at(filter.steady().position()));
    for (Member member : found.members()) {
      aircraft.holds.add(
          new Hold(member.view().pair(), micros, member.tracklet().hasBearing(), 0, 0));
    }
    return aircraft;
  }

  long id() {
    return id;
  }

  /** The same, under the id of one that it replaces. */
  Aircraft succeeding(Aircraft earlier) {
    Aircraft heir = new Aircraft(earlier.id, level, filter, micros, frame);
    heir.holds.addAll(holds);
    heir.creditSeconds = Math.max(creditSeconds, earlier.creditSeconds);
    return heir;
  }

  List<Hold> holds() {
    return holds;
  }

  boolean isHeldBy(Pair pair) {
    return holds.stream().anyMatch(hold -> hold.isOf(pair));
  }

  /** A level flight's height is a guess, which would put a further pair's gate anywhere. */
  boolean admits(Pair pair) {
    return !level || isHeldBy(pair);
  }

  /** Whether its pairs fix all three coordinates. */
  boolean isFirm() {
    return holds.size() >= (hasBearing() ? 2 : 3);
  }

  /** Where it is at a time within a second or so, without the cost of a prediction. */
  Vector3 positionAt(long atMicros) {
    Gaussian state = filter.steady();
    return state.position().plus(Micros.seconds(micros, atMicros), state.velocity());
  }

  AircraftFilter advance(long toMicros) {
    filter = filter.predict(Micros.seconds(micros, toMicros), frame, level);
    micros = toMicros;
    return filter;
  }

  /** Takes an echo at the filter's time. */
  void take(Pair pair, Measurement echo, AircraftFilter updated) {
    filter = updated;
    Gaussian state = filter.turningShare() < 0.5 ? filter.steady() : filter.turning();
    double residualM = echo.rangeM() - new Linearisation(pair, state, 0).range().at(state);
    Hold before = holds.stream().filter(hold -> hold.isOf(pair)).findFirst().orElse(null);
    holds.remove(before);
    holds.add(
        new Hold(
            pair,
            micros,
            echo.hasBearing(),
            residualM + (before == null ? 0 : before.residualsM()),
            1 + (before == null ? 0 : before.count())));
  }

  /** Moves on to the next whole second, and says whether the aircraft is still worth keeping. */
  boolean tick(long toMicros, double groundM) {
    advance(toMicros);
    filter = level ? filter : filter.above(groundM, frame);
    Gaussian state = filter.combined();
    if (!Envelope.holds(state, frame)) {
      return false;
    }
    frame = LocalFrame.at(state.position());
    holds.removeIf(hold -> Micros.seconds(hold.micros(), micros) > HOLD_SECONDS);
    creditSeconds = Math.max(-1, Math.min(MAX_CREDIT_SECONDS, creditSeconds + (isFirm() ? 1 : -1)));
    boolean precise =
        state.totalVariance(Gaussian.POSITION) - upwardVariance(state)
            < MAX_SHOWN_STD_M * MAX_SHOWN_STD_M;
    if (holds.stream().anyMatch(hold -> Micros.seconds(hold.micros(), micros) < SHOW_SECONDS)
        && (hasBearing() || (precise && creditSeconds >= 0))) {
      shownMicros = micros;
    }
    return Micros.seconds(shownMicros, micros) < REMEMBER_SECONDS;
  }

  /** Lets the filter follow ranges that new offsets have moved by this mean square. */
  void loosen(double movedM2) {
    filter = filter.loosened(movedM2, frame);
  }

  boolean isShown() {
    return shownMicros == micros;
  }

  /** Whether both are one aircraft. They must be at the same time. */
  boolean coincides(Aircraft other) {
    Vector3 apart = frame.origin().minus(other.frame.origin());
    if (apart.norm() > 3 * Envelope.ALTITUDE_STD_M) {
      return false;
    }
    Gaussian one = filter.combined();
    Gaussian two = other.filter.combined();
    double marginM = SAME_PLACE_M;
    if (level || other.level) {
      // A wrong height moves the level position by up to half as much.
      apart = apart.across(frame.up());
      marginM = Envelope.ALTITUDE_STD_M / 2;
    }
    return apart.norm() < marginM + 3 * spread(one, two, Gaussian.POSITION)
        && one.velocity().distance(two.velocity())
            < SAME_VELOCITY_MPS + 3 * spread(one, two, Gaussian.VELOCITY);
  }

  /**
   * Whether both have shared out one aircraft's pairs between them. Two aircraft that do fly
   * together each have an echo in the same pairs.
   */
  boolean duplicates(Aircraft other) {
    Vector3 apart = frame.origin().minus(other.frame.origin());
    if (apart.across(frame.up()).norm() > DUPLICATE_M || !isShown() || !other.isShown()) {
      return false;
    }
    Vector3 drift = filter.steady().velocity().minus(other.filter.steady().velocity());
    long common = holds.stream().filter(hold -> other.isHeldBy(hold.pair())).count();
    return drift.across(frame.up()).norm() < SAME_VELOCITY_MPS
        && 3 * common <= Math.min(holds.size(), other.holds.size());
  }

  /** Whether one of the other's pairs has just given this one an echo, so that there are two. */
  boolean isBeside(Aircraft other) {
    return holds.stream()
        .anyMatch(hold -> other.isHeldBy(hold.pair()) && Micros.seconds(hold.micros(), micros) < 1);
  }

  double latitudeDeg() {
    return frame.place().latitudeDeg();
  }

  double distanceM(Aircraft other) {
    return frame.origin().distance(other.frame.origin());
  }

  Gaussian state() {
    return filter.combined();
  }

  Fix fix(Function<String, Offset> offsets) {
    Gaussian state = filter.combined();
    return new Fix(
        id,
        frame,
        state.velocity(),
        StatedCovariance.of(state, frame, holds, offsets, level),
        holds.stream().map(Hold::pair).sorted(Pair.BY_NAME).toList(),
        !level
            && isFirm()
            && Math.sqrt(upwardVariance(state)) < MEASURED_SHARE * Envelope.ALTITUDE_STD_M);
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(id);
    out.writeBoolean(level);
    filter.write(out);
    out.writeLong(micros);
    frame.origin().write(out);
    out.writeLong(shownMicros);
    out.writeDouble(creditSeconds);
    out.writeInt(holds.size());
    for (Hold hold : holds) {
      hold.write(out);
    }
  }

  static Aircraft read(DataInput in) throws IOException {
    Aircraft aircraft =
        new Aircraft(
            in.readLong(),
            in.readBoolean(),
            AircraftFilter.read(in),
            in.readLong(),
            LocalFrame.at(Vector3.read(in)));
    aircraft.shownMicros = in.readLong();
    aircraft.creditSeconds = in.readDouble();
    for (int left = in.readInt(); left > 0; left--) {
      aircraft.holds.add(Hold.read(in));
    }
    return aircraft;
  }

  private boolean hasBearing() {
    return holds.stream().anyMatch(Hold::hasBearing);
  }

  private double upwardVariance(Gaussian state) {
    return state.covariance(Gaussian.POSITION, frame.up(), frame.up());
  }

  private static double spread(Gaussian one, Gaussian other, int part) {
    return Math.sqrt(one.totalVariance(part) + other.totalVariance(part));
  }
}
