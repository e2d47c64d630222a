package dev.tyto.radar.solver;

import dev.tyto.radar.domain.Path;
import java.util.List;

/** Lists of atoms near the optimum, for {@link Admm#solveFrom} and {@link Certificate}. */
public final class Seeds {
  /** One sweep finds a lone atom's phase. Neighbours need a few more to share out their sum. */
  private static final int TURN_SWEEPS = 3;

  /** Each round of pursuit reaches atoms 6 dB weaker, so these span 60 dB and the clutter. */
  private static final int ROUGH_ROUNDS = 20;

  /** Below this tolerance, doubling the rounds and sweeps costs less than the iterations saved. */
  private static final double ROUGH_TOLERANCE = 1e-3;

  private Seeds() {}

  /** Gives atoms from an earlier CPI the phases and sizes that they have in these data. */
  public static List<Path> turn(Problem problem, List<Path> earlier) {
    return new AtomDescent(problem, earlier).settle(TURN_SWEEPS).atoms();
  }

  /** Every path that matters, near its place. */
  static AtomDescent rough(Problem problem, Periodogram periodogram) {
    return new AtomDescent(problem, List.of()).pursue(periodogram, ROUGH_ROUNDS, ROUGH_ROUNDS / 4);
  }

  /** Turns the earlier atoms, if any, and then adds those that are missing. */
  public static List<Path> pursue(Problem problem, List<Path> earlier, double tolerance) {
    int rounds = tolerance >= ROUGH_TOLERANCE ? ROUGH_ROUNDS : 2 * ROUGH_ROUNDS;
    return new AtomDescent(problem, earlier)
        .settle(earlier.isEmpty() ? 0 : TURN_SWEEPS)
        .pursue(new Periodogram(problem.blocks(), problem.carriers()), rounds, rounds / 4)
        .atoms();
  }
}
