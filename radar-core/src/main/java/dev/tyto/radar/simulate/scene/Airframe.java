package dev.tyto.radar.simulate.scene;

import dev.tyto.radar.domain.Complex;
import org.jspecify.annotations.Nullable;

/**
 * How an aircraft differs from a point in smooth flight.
 *
 * @param scatterers how many share its echo. They glint, because its aspect turns.
 * @param lengthM a scatterer's bistatic range is up to this far from the aircraft's
 * @param propellerDb the power of all the propeller's lines, over the body's
 * @param roughAirMps the RMS by which gusts change its range rate
 */
public record Airframe(
    int scatterers,
    double lengthM,
    @Nullable Rotor propeller,
    double propellerDb,
    double roughAirMps) {

  public static final Airframe POINT = body(1, 0);

  /** About what 200 m/s does at 20 km: 0.6° a second. */
  public static final double ASPECT_TURNS_PER_SECOND = 0.0016;

  /** Periods of 7.7, 3.4 and 1.9 s, which never line up. */
  private static final double[] GUSTS_HZ = {0.13, 0.293, 0.531};

  public static Airframe body(int scatterers, double lengthM) {
    return new Airframe(scatterers, lengthM, null, 0, 0);
  }

  public Airframe withPropeller(Rotor rotor, double levelDb) {
    return new Airframe(scatterers, lengthM, rotor, levelDb, roughAirMps);
  }

  public Airframe inRoughAir(double rmsMps) {
    return new Airframe(scatterers, lengthM, propeller, propellerDb, rmsMps);
  }

  /** What the gusts add to the range, its rate and its acceleration. The seed is any number. */
  double[] gusts(double seconds, double seed) {
    double[] motion = new double[3];
    double amplitudeMps = roughAirMps * Math.sqrt(2.0 / GUSTS_HZ.length);
    for (int i = 0; i < GUSTS_HZ.length && roughAirMps > 0; i++) {
      double radiansPerSecond = 2 * Math.PI * GUSTS_HZ[i];
      Complex phase = Complex.turn(GUSTS_HZ[i] * (seconds + seed));
      motion[0] += amplitudeMps * phase.im() / radiansPerSecond;
      motion[1] += amplitudeMps * phase.re();
      motion[2] -= amplitudeMps * phase.im() * radiansPerSecond;
    }
    return motion;
  }
}
