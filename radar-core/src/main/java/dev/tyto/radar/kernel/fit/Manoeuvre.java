package dev.tyto.radar.kernel.fit;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;

/**
 * How far an aircraft's echo may be expected to stray from a tone during a CPI, as standard
 * deviations.
 *
 * @param driftCells of its Doppler, by its acceleration
 * @param wobbleRadians of its phase, by the jerks of rough air
 */
public record Manoeuvre(double driftCells, double wobbleRadians) {
  /** Ideal tones do not drift. This holds the drift at zero, and can be divided by. */
  public static final Manoeuvre NONE = new Manoeuvre(1e-6, 0);

  /** A pair in phase that is fitted as one echo shows less drift than this. */
  public static final double PAIR_DRIFT_CELLS = 0.75;

  private static final double USUAL_ACCELERATION_MPS2 = 1;

  /** A range rate that scatters by 0.4 m/s within a second or two, as deployed radars find. */
  private static final double USUAL_JERK_MPS3 = 8;

  /** The RMS of t³/6 over a unit span, less its straight line. */
  private static final double CUBIC_RMS = 1 / (120 * Math.sqrt(7));

  /** A looser prior on the drift than this would let one echo pass for a pair. */
  private static final double MAX_DRIFT_CELLS = 0.3;

  public static Manoeuvre over(double seconds, double frequencyHz) {
    double cycles = frequencyHz / LIGHT_MPS * seconds * seconds;
    return new Manoeuvre(
        Math.max(NONE.driftCells, Math.min(MAX_DRIFT_CELLS, USUAL_ACCELERATION_MPS2 * cycles)),
        2 * Math.PI * USUAL_JERK_MPS3 * cycles * seconds * CUBIC_RMS);
  }
}
