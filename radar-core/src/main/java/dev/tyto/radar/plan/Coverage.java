package dev.tyto.radar.plan;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;

import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Vector3;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/**
 * Where one kind of aircraft is seen, at each point of a grid.
 *
 * @param snrDb in the pair that sees it best
 * @param errorM the RMS error of its position on the level; infinite where it has none
 */
@SuppressWarnings("ArrayRecordComponent")
public record Coverage(Target target, Grid grid, double[] snrDb, double[] errorM) {
  /** About where the radar's own threshold lies. */
  public static final double THRESHOLD_DB = 13;

  /** What deployed radars see of an aircraft's own scatter in range. */
  public static final double SCATTER_M = 15;

  /** Of a real array, whose elements couple. */
  public static final double BEARING_DEG = 2;

  /** How well a height is known before it is measured. */
  private static final double HEIGHT_M = 3000;

  /** A kind of aircraft, and its height over the ground. */
  public record Target(String name, double crossSectionM2, double heightM) {
    public static final List<Target> USUAL =
        List.of(new Target("Small aircraft", 2, 1000), new Target("Airliner", 40, 10_000));
  }

  public static Coverage of(Target target, List<Link> links, Grid grid, double groundM) {
    int points = Grid.POINTS * Grid.POINTS;
    Coverage coverage = new Coverage(target, grid, new double[points], new double[points]);
    for (int i = 0; i < points; i++) {
      coverage.fill(i, LocalFrame.at(grid.place(i, groundM + target.heightM())), links);
    }
    return coverage;
  }

  /** Sums the Fisher information of each pair that sees the aircraft. */
  private void fill(int index, LocalFrame aircraft, List<Link> links) {
    DMatrix3x3 information = new DMatrix3x3();
    information.a33 = 1 / (HEIGHT_M * HEIGHT_M);
    double best = 0;
    int pairs = 0;
    boolean bearing = false;
    for (Link link : links) {
      double snr =
          link.snr(aircraft.origin(), aircraft.place().altitudeM(), target.crossSectionM2());
      best = Math.max(best, snr);
      if (snr >= Levels.power(THRESHOLD_DB)) {
        pairs++;
        double noiseM =
            LIGHT_MPS / link.equipment.bandwidthHz() * Math.sqrt(6 / snr) / (2 * Math.PI);
        add(
            link.pair.gradient(aircraft.origin()),
            Math.hypot(SCATTER_M, noiseM),
            aircraft,
            information);
        if (link.equipment.hasBearings()) {
          bearing = true;
          LocalFrame rx = link.pair.rx();
          Vector3 aside = rx.up().cross(aircraft.origin().minus(rx.origin()));
          add(
              aside.times(1 / (1 + aside.dot(aside))),
              Math.toRadians(BEARING_DEG),
              aircraft,
              information);
        }
      }
    }
    snrDb[index] = Levels.decibels(best);
    DMatrix3x3 covariance = new DMatrix3x3();
    boolean placed = (pairs >= 3 || bearing) && CommonOps_DDF3.invert(information, covariance);
    double variance = covariance.a11 + covariance.a22;
    errorM[index] = placed && variance > 0 ? Math.sqrt(variance) : Double.POSITIVE_INFINITY;
  }

  private static void add(
      Vector3 gradient, double deviation, LocalFrame at, DMatrix3x3 information) {
    DMatrix3 local =
        new DMatrix3(gradient.dot(at.east()), gradient.dot(at.north()), gradient.dot(at.up()));
    CommonOps_DDF3.multAddOuter(
        1, information, 1 / (deviation * deviation), local, local, information);
  }

  /** Of the ground over which it is detected. */
  public double seenM2() {
    return areaM2(i -> snrDb[i] >= THRESHOLD_DB);
  }

  /** Of the ground over which its position is at least this good. */
  public double placedM2(double withinM) {
    return areaM2(i -> errorM[i] <= withinM);
  }

  private double areaM2(IntPredicate counts) {
    return IntStream.range(0, snrDb.length).filter(counts).mapToDouble(grid::areaM2).sum();
  }
}
