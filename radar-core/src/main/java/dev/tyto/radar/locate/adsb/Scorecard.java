package dev.tyto.radar.locate.adsb;

import dev.tyto.radar.locate.Dwell;
import dev.tyto.radar.locate.Micros;
import dev.tyto.radar.locate.filter.Measurement;
import dev.tyto.radar.locate.geometry.Pair;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How one receiver's echoes compare with ADS-B, and the names of its bistatic tracks. */
public final class Scorecard {
  public static final double RANGE_STEP_M = 10_000;
  public static final double BEARING_STEP_DEG = 30;

  /** The last step takes all that is farther. */
  private static final int RANGE_STEPS = 50;

  /**
   * An echo is an aircraft's within these: ADS-B's errors, with room for the receiver's offsets.
   */
  private static final double GATE_M = 400;

  private static final double GATE_MPS = 15;

  /** In a turn, an older fix is wrong by more than the gate. */
  private static final double MAX_AGE_SECONDS = 3;

  /** The errors are means over about this many sightings. */
  private static final int MEMORY = 1000;

  /** One match may be chance, and three in a row are not. */
  private static final int MIN_MATCHES = 3;

  private static final double FORGET_SECONDS = 10;

  /** How often an aircraft was in a step of range or bearing, and how often it was seen there. */
  public record Step(double from, long chances, long seen) {}

  /** The mean and the mean square of an error. */
  public record Moments(double mean, double meanSquare) {
    Moments with(double error, double share) {
      return new Moments(
          mean + share * (error - mean), meanSquare + share * (error * error - meanSquare));
    }
  }

  private final Map<Double, Step> byRange = new TreeMap<>();
  private final Map<Double, Step> byBearing = new TreeMap<>();
  private final Map<Long, Name> tracks = new TreeMap<>();
  private Moments range = new Moments(0, 0);
  private Moments rate = new Moments(0, 0);
  private long sightings;

  /** Compares a CPI with the aircraft at its time, in each of the receiver's pairs. */
  public void compare(Dwell dwell, List<Pair> pairs, double maxRangeM, List<Truth> truths) {
    tracks
        .values()
        .removeIf(name -> Math.abs(Micros.seconds(name.micros(), dwell.micros())) > FORGET_SECONDS);
    for (Truth truth : truths) {
      if (truth.fix().hasHeight()
          && truth.fix().hasVelocity()
          && truth.ageSeconds() <= MAX_AGE_SECONDS) {
        for (Pair pair : pairs) {
          if (pair.rangeM(truth.position()) < maxRangeM) {
            compare(dwell, pair, truth);
          }
        }
      }
    }
  }

  public Collection<Step> byRange() {
    return byRange.values();
  }

  public Collection<Step> byBearing() {
    return byBearing.values();
  }

  public Moments rangeErrorM() {
    return range;
  }

  public Moments rateErrorMps() {
    return rate;
  }

  /** By the track's id. */
  public Map<Long, Name> trackNames() {
    Map<Long, Name> sure = new TreeMap<>(tracks);
    sure.values().removeIf(name -> name.matches() < MIN_MATCHES);
    return sure;
  }

  public void write(DataOutput out) throws IOException {
    for (Map<Double, Step> steps : List.of(byRange, byBearing)) {
      out.writeInt(steps.size());
      for (Step step : steps.values()) {
        out.writeDouble(step.from);
        out.writeLong(step.chances);
        out.writeLong(step.seen);
      }
    }
    for (Moments error : List.of(range, rate)) {
      out.writeDouble(error.mean);
      out.writeDouble(error.meanSquare);
    }
    out.writeLong(sightings);
    Name.write(tracks, out);
  }

  public static Scorecard read(DataInput in) throws IOException {
    Scorecard card = new Scorecard();
    for (Map<Double, Step> steps : List.of(card.byRange, card.byBearing)) {
      for (int left = in.readInt(); left > 0; left--) {
        Step step = new Step(in.readDouble(), in.readLong(), in.readLong());
        steps.put(step.from, step);
      }
    }
    card.range = new Moments(in.readDouble(), in.readDouble());
    card.rate = new Moments(in.readDouble(), in.readDouble());
    card.sightings = in.readLong();
    Name.read(card.tracks, in);
    return card;
  }

  private void compare(Dwell dwell, Pair pair, Truth truth) {
    double rangeM = pair.rangeM(truth.position());
    double rateMps = pair.gradient(truth.position()).dot(truth.velocity());
    Measurement nearest = null;
    double least = 1;
    for (Measurement echo : dwell.echoes()) {
      double x = (echo.rangeM() - rangeM) / GATE_M;
      double y = (echo.rateMps() - rateMps) / GATE_MPS;
      if (x * x + y * y < least) {
        least = x * x + y * y;
        nearest = echo;
      }
    }
    double bearingDeg = (Math.toDegrees(pair.rx().bearing(truth.position())) + 360) % 360;
    count(
        byRange,
        Math.min(RANGE_STEPS, Math.floor(Math.max(0, rangeM) / RANGE_STEP_M)) * RANGE_STEP_M,
        nearest != null);
    count(byBearing, Math.floor(bearingDeg / BEARING_STEP_DEG) * BEARING_STEP_DEG, nearest != null);
    if (nearest != null) {
      double share = 1.0 / Math.min(++sightings, MEMORY);
      range = range.with(nearest.rangeM() - rangeM, share);
      rate = rate.with(nearest.rateMps() - rateMps, share);
      if (nearest.track() != Measurement.NO_TRACK) {
        tracks.compute(
            nearest.track(), (id, before) -> Name.after(before, truth.fix(), dwell.micros()));
      }
    }
  }

  private static void count(Map<Double, Step> steps, double from, boolean seen) {
    steps.merge(
        from,
        new Step(from, 1, seen ? 1 : 0),
        (old, one) -> new Step(from, old.chances + 1, old.seen + one.seen));
  }
}
