package dev.tyto.radar.track;

import dev.tyto.radar.domain.Bearing;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the tracker believes of one aircraft.
 *
 * @param id 0 until it is confirmed
 * @param misses CPIs in a row that looked for it in vain
 * @param missedSeconds how long those lasted
 * @param plot its plot in the latest CPI
 * @param bladeRateHz 0 until a propeller's lines have been seen
 * @param bearingFilter null until a detection has had a bearing
 */
public record Track(
    long id,
    ImmFilter filter,
    Scatter scatter,
    Score score,
    long firstMicros,
    long lastMicros,
    long hits,
    int misses,
    double missedSeconds,
    double snrDb,
    double bladeRateHz,
    @Nullable BearingFilter bearingFilter,
    @Nullable Plot plot) {

  static final int MAX_BYTES =
      ImmFilter.BYTES
          + BearingFilter.BYTES
          + 1
          + Scatter.BYTES
          + 9 * Long.BYTES
          + 2 * Integer.BYTES;

  /** Before a second plot. An aircraft that passes nearby shows about this much. */
  private static final double FIRST_ACCELERATION_STD_MPS2 = 8;

  /** What rough air adds to one CPI's own measure of it. */
  private static final double BUMP_MPS2 = 2;

  static Track of(Plot plot, Score score, Look look) {
    Scatter scatter = Scatter.first(plot.rangeM(), plot.rateMps(), plot.extent());
    Double acceleration = plot.strongest().accelerationMps2();
    // A CPI's chirp has the variance 60/T² times that of its tone.
    double measured = 60 * plot.noise().rate() / (look.cpiSeconds() * look.cpiSeconds());
    double unknown = FIRST_ACCELERATION_STD_MPS2 * FIRST_ACCELERATION_STD_MPS2;
    boolean known = acceleration != null && measured < unknown;
    KalmanState first =
        KalmanState.of(
            plot.measurement(scatter.expected()),
            acceleration != null && known ? acceleration : 0,
            known ? measured + BUMP_MPS2 * BUMP_MPS2 : unknown);
    long now = look.micros();
    return new Track(
        0,
        ImmFilter.of(first),
        scatter,
        score,
        now,
        now,
        1,
        0,
        0,
        plot.strongest().snrDb(),
        bladeRate(plot, 0),
        turned(null, plot),
        plot);
  }

  public KalmanState state() {
    return filter.combined();
  }

  /**
   * Of its range and rate, with what no averaging removes: its size, and the bumps that it follows.
   */
  public Spread error() {
    Spread bumps = new Spread(0, 0, scatter.shown().rate() / 2);
    return state().spread().plus(scatter.extent()).plus(bumps);
  }

  public @Nullable Bearing bearing() {
    return bearingFilter == null ? null : bearingFilter.bearing();
  }

  /** The indices of its detections in the latest CPI, strongest first. */
  public List<Integer> detections() {
    return plot == null ? List.of() : plot.members();
  }

  /** What the aircraft adds to the errors of those detections. */
  public Spread ownScatter() {
    return scatter.shown().plus(scatter.extent());
  }

  boolean isConfirmed() {
    return id != 0;
  }

  Track named(long newId) {
    return new Track(
        newId,
        filter,
        scatter,
        score,
        firstMicros,
        lastMicros,
        hits,
        misses,
        missedSeconds,
        snrDb,
        bladeRateHz,
        bearingFilter,
        plot);
  }

  Track predicted(double seconds) {
    return new Track(
        id,
        filter.predict(seconds),
        scatter,
        score,
        firstMicros,
        lastMicros,
        hits,
        misses,
        missedSeconds,
        snrDb,
        bladeRateHz,
        bearingFilter == null ? null : bearingFilter.predict(seconds),
        null);
  }

  /** A bearing that agrees raises it, and one that does not lowers it. */
  double logLikelihood(Plot seen) {
    Bearing bearing = seen.strongest().bearing();
    double odds = bearing == null || bearingFilter == null ? 0 : bearingFilter.logOdds(bearing);
    return filter.logLikelihood(seen.measurement(scatter.expected())) + odds;
  }

  Track missed(double seconds) {
    return new Track(
        id,
        filter,
        scatter,
        score.missed(),
        firstMicros,
        lastMicros,
        hits,
        misses + 1,
        missedSeconds + seconds,
        snrDb,
        bladeRateHz,
        bearingFilter,
        null);
  }

  Track hit(Plot seen, Look look) {
    return new Track(
        id,
        filter.update(seen.measurement(scatter.expected())),
        scatter.then(seen, ((double) look.micros() - lastMicros) / 1e6),
        isConfirmed() ? score : score.hit(logLikelihood(seen), seen, look),
        firstMicros,
        look.micros(),
        hits + 1,
        0,
        0,
        seen.strongest().snrDb(),
        bladeRate(seen, bladeRateHz),
        turned(bearingFilter, seen),
        seen);
  }

  private static @Nullable BearingFilter turned(@Nullable BearingFilter before, Plot plot) {
    Bearing bearing = plot.strongest().bearing();
    return bearing == null
        ? before
        : before == null ? BearingFilter.of(bearing) : before.update(bearing);
  }

  private static double bladeRate(Plot plot, double before) {
    return Objects.requireNonNullElse(plot.strongest().bladeRateHz(), before);
  }

  /** The first format's fields, and then the second's. */
  void write(ByteBuffer out) {
    filter.write(out.putLong(id));
    out.putLong(firstMicros).putLong(lastMicros).putLong(hits);
    out.putInt(misses).putDouble(snrDb).putInt(Assignment.NONE);
    scatter.write(out);
    out.putDouble(score.fit())
        .putDouble(score.noise())
        .putDouble(missedSeconds)
        .putDouble(bladeRateHz);
    out.put((byte) (bearingFilter == null ? 0 : 1));
    if (bearingFilter != null) {
      bearingFilter.write(out);
    }
  }

  static Track read(ByteBuffer in, int version) {
    long id = in.getLong();
    ImmFilter filter = ImmFilter.read(in);
    long first = in.getLong();
    long last = in.getLong();
    long hits = in.getLong();
    int misses = in.getInt();
    double snrDb = in.getDouble();
    in.getInt();
    if (version == 1) {
      KalmanState state = filter.combined();
      Scatter scatter = Scatter.first(state.rangeM(), state.rangeRateMps(), Spread.NONE);
      return new Track(
          id,
          filter,
          scatter,
          Score.even(hits),
          first,
          last,
          hits,
          misses,
          0,
          snrDb,
          0,
          null,
          null);
    }
    Scatter scatter = Scatter.read(in);
    Score score = new Score(in.getDouble(), in.getDouble());
    return new Track(
        id,
        filter,
        scatter,
        score,
        first,
        last,
        hits,
        misses,
        in.getDouble(),
        snrDb,
        in.getDouble(),
        in.get() == 0 ? null : BearingFilter.read(in),
        null);
  }
}
