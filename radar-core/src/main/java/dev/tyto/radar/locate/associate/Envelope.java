package dev.tyto.radar.locate.associate;

import dev.tyto.radar.locate.filter.Gaussian;
import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Vector3;

/** How aircraft fly: what is usual, and what none does. */
public final class Envelope {
  /** The middle and the spread of the heights at which aircraft are met. */
  public static final double USUAL_ALTITUDE_M = 5000;

  public static final double ALTITUDE_STD_M = 4000;

  /** Of each level component of the velocity, and of the climb. */
  static final double SPEED_STD_MPS = 130;

  public static final double CLIMB_STD_MPS = 7;

  static final double STEADY_ACCELERATION_STD_MPS2 = 0.2;
  static final double TURNING_ACCELERATION_STD_MPS2 = 2.5;
  static final double UPWARD_ACCELERATION_STD_MPS2 = 0.2;

  /** An airliner in the jet stream. */
  static final double MAX_SPEED_MPS = 400;

  /** 8,000 feet a minute. */
  private static final double MAX_CLIMB_MPS = 40;

  /** Above the ceiling of business jets. */
  static final double MAX_ALTITUDE_M = 17_000;

  /** How far under a receiver an aircraft may seem to be: in a valley, or by error. */
  static final double MAX_DEPTH_M = 1000;

  private Envelope() {}

  /** Whether an aircraft could be in this state, near the frame's origin. False for NaN. */
  public static boolean holds(Gaussian state, LocalFrame frame) {
    Vector3 velocity = state.velocity();
    return velocity.norm() < MAX_SPEED_MPS
        && Math.abs(velocity.dot(frame.up())) < MAX_CLIMB_MPS
        && frame.altitudeM(state.position()) < MAX_ALTITUDE_M;
  }
}
