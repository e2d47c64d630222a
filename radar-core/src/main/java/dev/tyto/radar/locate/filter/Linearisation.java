package dev.tyto.radar.locate.filter;

import static dev.tyto.radar.locate.geometry.Vector3.ZERO;

import dev.tyto.radar.locate.geometry.Pair;
import dev.tyto.radar.locate.geometry.Vector3;
import org.ejml.data.DMatrixRMaj;

/** What a pair measures of an aircraft, to first order round one state. */
public final class Linearisation {

  /** One quantity as h·x + c. */
  public record Line(DMatrixRMaj h, double constant) {
    public double at(Gaussian state) {
      return state.mean(h) + constant;
    }
  }

  private final Pair pair;
  private final Gaussian about;
  private final double seconds;
  private final Vector3 position;
  private final Vector3 velocity;
  private final Leg in;
  private final Leg out;

  /** One leg of the path: its direction u, its length, and u's change per second. */
  private record Leg(Vector3 unit, double lengthM, Vector3 turn) {
    static Leg of(Vector3 offset, Vector3 velocity) {
      double length = offset.norm();
      Vector3 unit = offset.times(1 / length);
      return new Leg(unit, length, velocity.across(unit).times(1 / length));
    }

    Vector3 accelerationGradient(Vector3 v, Vector3 a) {
      return a.across(unit)
          .plus(-2 * unit.dot(v), turn)
          .plus(-v.dot(turn), unit)
          .times(1 / lengthM);
    }
  }

  /** For a measurement taken this many seconds after the state's time. */
  public Linearisation(Pair pair, Gaussian about, double seconds) {
    this.pair = pair;
    this.about = about;
    this.seconds = seconds;
    Vector3 a = about.acceleration();
    position = about.position().plus(seconds, about.velocity()).plus(seconds * seconds / 2, a);
    velocity = about.velocity().plus(seconds, a);
    in = Leg.of(position.minus(pair.tx()), velocity);
    out = Leg.of(position.minus(pair.rx().origin()), velocity);
  }

  public Line range() {
    return line(pair.rangeM(position), gradient(), ZERO, ZERO);
  }

  public Line rate() {
    return line(gradient().dot(velocity), turn(), gradient(), ZERO);
  }

  public Line acceleration() {
    Vector3 a = about.acceleration();
    return line(
        gradient().dot(a) + turn().dot(velocity),
        in.accelerationGradient(velocity, a).plus(out.accelerationGradient(velocity, a)),
        turn().times(2),
        gradient());
  }

  /** In radians, on the same turn of the circle as the given bearing. */
  public Line bearing(double near) {
    Vector3 level = position.minus(pair.rx().origin()).across(pair.rx().up());
    return line(
        near + Math.IEEEremainder(pair.rx().bearing(position) - near, 2 * Math.PI),
        level.cross(pair.rx().up()).times(1 / level.dot(level)),
        ZERO,
        ZERO);
  }

  /** The variance that the ellipsoid's curvature adds to the range of an uncertain position. */
  public double curvatureVariance(Gaussian state) {
    double sag = state.totalVariance(Gaussian.POSITION) * (1 / in.lengthM + 1 / out.lengthM);
    return sag * sag / 2;
  }

  /** Likewise for the rate, in which the errors of position and velocity multiply. */
  public double rateCurvatureVariance(Gaussian state) {
    double bend = 1 / in.lengthM + 1 / out.lengthM;
    return state.totalVariance(Gaussian.POSITION)
        * state.totalVariance(Gaussian.VELOCITY)
        * bend
        * bend;
  }

  private Vector3 gradient() {
    return in.unit.plus(out.unit);
  }

  private Vector3 turn() {
    return in.turn.plus(out.turn);
  }

  private Line line(double value, Vector3 byPosition, Vector3 byVelocity, Vector3 byAcceleration) {
    DMatrixRMaj h =
        Gaussian.row(
            byPosition,
            byVelocity.plus(seconds, byPosition),
            byAcceleration.plus(seconds, byVelocity).plus(seconds * seconds / 2, byPosition));
    return new Line(h, value - about.mean(h));
  }
}
