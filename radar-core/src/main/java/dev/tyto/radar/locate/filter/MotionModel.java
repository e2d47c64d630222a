package dev.tyto.radar.locate.filter;

import static dev.tyto.radar.locate.filter.Gaussian.ACCELERATION;
import static dev.tyto.radar.locate.filter.Gaussian.POSITION;
import static dev.tyto.radar.locate.filter.Gaussian.VELOCITY;

import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.locate.geometry.Vector3;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Singer's model: an acceleration that is driven by white jerk and dies away. It turns with the
 * velocity, as in a coordinated turn.
 *
 * @param levelJerk the jerk's density on the level, in m²/s⁵
 * @param lastsSeconds the time constant of the level acceleration
 */
record MotionModel(double levelJerk, double upwardJerk, double lastsSeconds) {
  /** On autopilot the acceleration stays near 0.1 m/s². */
  static final MotionModel STEADY = new MotionModel(0.003, 0.001, 20);

  /** Rolling into a standard turn builds 4 m/s² in some ten seconds. */
  static final MotionModel TURNING = new MotionModel(0.3, 0.02, 60);

  /** A change of climb takes seconds, and a climb minutes. */
  private static final double PITCH_SECONDS = 10;

  private static final double CLIMB_SECONDS = 200;

  /** In m²/s. The filter slowly forgets old ranges, since the offsets in them drift. */
  private static final double LEVEL_WANDER = 0.1;

  /** A height is far more sensitive to them. */
  private static final double UPWARD_WANDER = 10;

  /** Below this a heading means little, and so does its rate of turn. */
  private static final double MIN_TURNING_SPEED_MPS = 30;

  /** Moves the state on by at most a few seconds. A level flight keeps its height. */
  void predict(Gaussian state, double t, Vector3 up, boolean level) {
    Vector3 v = state.velocity().across(up);
    double speed2 = v.dot(v);
    double turn =
        t
            * v.cross(state.acceleration()).dot(up)
            / Math.max(speed2, MIN_TURNING_SPEED_MPS * MIN_TURNING_SPEED_MPS);
    double kept = Math.exp(-t / lastsSeconds);
    DMatrixRMaj f = CommonOps_DDRM.identity(Gaussian.SIZE);
    Gaussian.addBlock(f, POSITION, VELOCITY, up, t, t);
    Gaussian.addBlock(f, POSITION, ACCELERATION, up, t * t / 2, t * t / 2);
    Gaussian.addBlock(f, VELOCITY, VELOCITY, up, 0, -t / CLIMB_SECONDS);
    Gaussian.addBlock(f, VELOCITY, ACCELERATION, up, t, t);
    Gaussian.addBlock(
        f, ACCELERATION, ACCELERATION, up, kept * Math.cos(turn) - 1, -t / PITCH_SECONDS);
    double[] axis = up.times(kept * Math.sin(turn)).toArray();
    for (int i = 0; i < 3; i++) {
      f.add(ACCELERATION + (i + 2) % 3, ACCELERATION + (i + 1) % 3, axis[i]);
      f.add(ACCELERATION + (i + 1) % 3, ACCELERATION + (i + 2) % 3, -axis[i]);
    }
    // Level flight follows the Earth's curve.
    state.transform(f, Gaussian.row(VELOCITY, up.times(-t * speed2 / Place.EARTH_RADIUS_M)));

    double upward = level ? 0 : upwardJerk;
    double[] reach = {t * t / 2, t, 1};
    for (int i = 0; i < 3; i++) {
      for (int j = i; j < 3; j++) {
        double q = reach[i] * reach[j] * t / (5 - i - j);
        state.addCovariance(3 * i, 3 * j, up, q * levelJerk, q * upward);
      }
    }
    state.addCovariance(POSITION, POSITION, up, LEVEL_WANDER * t, UPWARD_WANDER * t);
  }
}
