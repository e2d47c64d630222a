package dev.tyto.radar.locate.adsb;

import dev.tyto.radar.locate.Fix;
import dev.tyto.radar.locate.Micros;
import dev.tyto.radar.locate.geometry.Vector3;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Gives each located aircraft the name of the ADS-B aircraft that flies with it, if one does. */
public final class Naming {
  /** Three deviations in each of place, height and velocity leave the sum of squares under this. */
  private static final double MAX_CHI_SQUARE = 16;

  /** ADS-B's own errors: its place with its latency, its height, and its velocity. */
  private static final double PLACE_STD_M = 100;

  private static final double HEIGHT_STD_M = 150;
  private static final double VELOCITY_STD_MPS = 15;

  /** What a turn adds to those errors as a fix ages. */
  private static final double TURN_MPS2 = 2;

  /** A fix without a velocity cannot be moved on, and is wrong by about this for each second. */
  private static final double USUAL_SPEED_MPS = 200;

  /** An aircraft that has not been shown for this long will not come back under its id. */
  private static final double FORGET_SECONDS = 60;

  private record Match(long id, Truth truth, double cost) {}

  private final Map<Long, Name> names = new TreeMap<>();

  /** The names by id. An aircraft keeps its name while ADS-B says nothing against it. */
  public Map<Long, Name> name(List<Fix> fixes, List<Truth> truths, long micros) {
    names
        .values()
        .removeIf(name -> Math.abs(Micros.seconds(name.micros(), micros)) > FORGET_SECONDS);
    List<Match> matches = new ArrayList<>();
    for (Fix fix : fixes) {
      Name before = names.get(fix.id());
      for (Truth truth : truths) {
        boolean same = before != null && before.icao().equals(truth.fix().icao());
        double cost = chiSquare(fix, truth) / (same ? 4 : 1);
        if (cost < MAX_CHI_SQUARE) {
          matches.add(new Match(fix.id(), truth, cost));
        }
      }
    }
    matches.sort(Comparator.comparingDouble(Match::cost));
    Map<Long, Name> now = new TreeMap<>();
    Set<String> used = new HashSet<>();
    for (Match match : matches) {
      if (!now.containsKey(match.id) && used.add(match.truth.fix().icao())) {
        now.put(match.id, Name.after(names.get(match.id), match.truth.fix(), micros));
      }
    }
    truths.forEach(truth -> used.add(truth.fix().icao()));
    for (Fix fix : fixes) {
      Name before = names.remove(fix.id());
      if (before != null && !now.containsKey(fix.id()) && used.add(before.icao())) {
        now.put(fix.id(), new Name(before.icao(), before.callsign(), before.matches(), micros));
      }
    }
    names.putAll(now);
    return now;
  }

  public void write(DataOutput out) throws IOException {
    Name.write(names, out);
  }

  public static Naming read(DataInput in) throws IOException {
    Naming naming = new Naming();
    Name.read(naming.names, in);
    return naming;
  }

  private static double chiSquare(Fix fix, Truth truth) {
    Vector3 up = fix.frame().up();
    Vector3 apart = truth.position().minus(fix.frame().origin());
    double age = truth.ageSeconds();
    double drift = truth.fix().hasVelocity() ? TURN_MPS2 * age * age / 2 : USUAL_SPEED_MPS * age;
    double levelVariance = fix.covarianceM2().get(0) + fix.covarianceM2().get(4);
    double sum =
        square(apart.across(up).norm()) / (levelVariance + square(PLACE_STD_M) + square(drift));
    if (truth.fix().hasHeight()) {
      sum += square(apart.dot(up)) / (fix.covarianceM2().get(8) + square(HEIGHT_STD_M));
    }
    if (truth.fix().hasVelocity() && fix.heightMeasured()) {
      sum +=
          square(truth.velocity().minus(fix.velocity()).across(up).norm())
              / (square(VELOCITY_STD_MPS) + square(TURN_MPS2 * age));
    }
    return sum;
  }

  private static double square(double value) {
    return value * value;
  }
}
