package dev.tyto.radar.solver;

import java.util.List;

/** Lists of atoms near the optimum, for {@link Admm#solveFrom}. */
public final class Seeds {
  static int TURN_SWEEPS = Integer.getInteger("turn", 3);
  static int ROUNDS = Integer.getInteger("rounds", 20);
  static int SWEEPS = Integer.getInteger("sweeps", 5);

  private Seeds() {}

  /** Gives atoms from an earlier CPI the phases and sizes that they have in these data. */
  public static List<Atom> turn(Problem problem, List<Atom> earlier) {
    return new AtomDescent(problem, earlier).settle(TURN_SWEEPS).atoms();
  }

  /** Turns the earlier atoms, if any, and then adds those that are missing. */
  public static List<Atom> pursue(Problem problem, List<Atom> earlier) {
    return new AtomDescent(problem, earlier)
        .settle(earlier.isEmpty() ? 0 : TURN_SWEEPS)
        .pursue(new Periodogram(problem.blocks(), problem.carriers()), ROUNDS, SWEEPS)
        .atoms();
  }
}
