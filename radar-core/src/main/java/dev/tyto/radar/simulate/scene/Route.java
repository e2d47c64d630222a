package dev.tyto.radar.simulate.scene;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import java.util.SplittableRandom;

/** A straight and level flight, in metres east, north and up from the receiver. */
public record Route(
    double eastM,
    double northM,
    double upM,
    double eastMps,
    double northMps,
    double snrPerSecondDb) {
  /** Short enough that a steady bistatic acceleration describes it. */
  private static final double SECONDS = 60;

  /** Somewhere from 20 to 45 km away, on a course towards or away from the receiver. */
  public static Route random(int index, int count, SplittableRandom random) {
    double bearing = random.nextDouble(-0.1, 0.1);
    Complex place =
        Complex.turn(bearing).times(20e3 + 25e3 * (index + random.nextDouble(0.3)) / count);
    Complex velocity =
        Complex.turn(bearing + (index % 2 == 0 ? 0.5 : 0) + random.nextDouble(-0.05, 0.05))
            .times(40 + 60 * (index + random.nextDouble(0.3)) / count);
    return new Route(
        place.im(),
        place.re(),
        random.nextDouble(2e3, 9e3),
        velocity.im(),
        velocity.re(),
        34 + random.nextDouble(6));
  }

  /** Its echo of a mast on the ground, with {@code lateM} added to its range. */
  public Aircraft litFrom(double mastEastM, double mastNorthM, double lateM, double levelDb) {
    double[] ranges = new double[3];
    for (int i = 0; i < ranges.length; i++) {
      double east = eastM + eastMps * i * SECONDS / 2;
      double north = northM + northMps * i * SECONDS / 2;
      ranges[i] =
          length(east, north, upM)
              + length(east - mastEastM, north - mastNorthM, upM)
              - length(mastEastM, mastNorthM, 0)
              + lateM;
    }
    return new Aircraft(
            ranges[0],
            (4 * ranges[1] - 3 * ranges[0] - ranges[2]) / SECONDS,
            4 * (ranges[0] - 2 * ranges[1] + ranges[2]) / (SECONDS * SECONDS),
            snrPerSecondDb + levelDb,
            SECONDS)
        .bearing(
            bearingDeg(0), Math.IEEEremainder(bearingDeg(SECONDS) - bearingDeg(0), 360) / SECONDS);
  }

  /** The same flight, turned clockwise round the receiver, and at this share of its distance. */
  public Route moved(double degrees, double share) {
    Complex turn = Complex.turn(degrees / 360);
    Complex place = new Complex(northM, eastM).times(turn).times(share);
    Complex velocity = new Complex(northMps, eastMps).times(turn);
    return new Route(place.im(), place.re(), upM, velocity.im(), velocity.re(), snrPerSecondDb);
  }

  private double bearingDeg(double seconds) {
    double cycles = new Complex(northM + northMps * seconds, eastM + eastMps * seconds).cycles();
    return 360 * (cycles - Math.floor(cycles));
  }

  private static double length(double east, double north, double up) {
    return Math.sqrt(east * east + north * north + up * up);
  }
}
