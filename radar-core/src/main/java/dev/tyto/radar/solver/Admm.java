package dev.tyto.radar.solver;

import dev.tyto.radar.solver.Solution.Stop;
import java.util.List;

/**
 * Solves problems of one size by ADMM. It keeps buffers between calls and nothing else, so each
 * answer depends on the arguments alone. Not thread-safe.
 */
public final class Admm {
  /** The most blocks × carriers. Memory grows with their square, and time with their cube. */
  public static final int MAX_CELLS = 2048;

  /** τ. sGS-ADMM converges for any step below the golden ratio. */
  static double STEP = Double.parseDouble(System.getProperty("tau", "1.6"));

  static double SEEDED_PENALTY = Double.parseDouble(System.getProperty("rho", "0.3"));
  static double COLD = Double.parseDouble(System.getProperty("cold", "1"));
  static double BAL = Double.parseDouble(System.getProperty("bal", "1"));
  static int EVERY = Integer.getInteger("every", 10);
  static boolean TRACE = Boolean.getBoolean("trace");

  private final Iterate iterate;
  private final PsdProjection projection;

  public Admm(int blocks, int carriers) {
    iterate = new Iterate(blocks, carriers);
    projection = new PsdProjection(blocks * carriers + 1);
  }

  /** Starts with every variable at zero. */
  public Solution solveCold(Problem problem, SolverSettings settings) {
    iterate.startCold(problem);
    // z moves by about μ/ρ a step, so strong data need a small penalty.
    double level = Math.sqrt(problem.received().energy() / problem.cells());
    iterate.rho = Math.min(SEEDED_PENALTY, COLD / level);
    return run(settings);
  }

  /** Starts from the primal and dual variables that the atoms imply. */
  public Solution solveFrom(Problem problem, List<Atom> atoms, SolverSettings settings) {
    iterate.startFrom(problem, atoms);
    iterate.rho = SEEDED_PENALTY;
    return run(settings);
  }

  private Solution run(SolverSettings settings) {
    double accuracy = Math.max(1e-13, Math.min(1e-5, settings.tolerance() * 1e-3));
    for (int count = 1; ; count++) {
      switch (settings.method()) {
        case SGS -> stepSymmetrically(accuracy);
        case DIRECT -> stepDirectly(accuracy);
      }
      Residuals residuals = iterate.residuals();
      if (TRACE) System.err.println(count + " " + iterate.rho + " " + iterate.imbalance() + " " + residuals);
      if (!Double.isFinite(residuals.largest())) {
        return iterate.solution(residuals, count, Stop.NOT_FINITE);
      }
      if (residuals.largest() <= settings.tolerance()) {
        return iterate.solution(residuals, count, Stop.CONVERGED);
      }
      if (count >= settings.maxIterations()) {
        return iterate.solution(residuals, count, Stop.ITERATION_LIMIT);
      }
      if (count % EVERY == 0) {
        balancePenalty();
      }
    }
  }

  private void stepSymmetrically(double accuracy) {
    iterate.updateMisfit();
    iterate.updateError();
    iterate.updateMisfit();

    iterate.updateSignal();
    iterate.updateCorner();
    iterate.updateToeplitz();
    iterate.updateCone(projection, accuracy);
    iterate.updateToeplitz();
    iterate.updateCorner();
    iterate.updateSignal();

    iterate.updateDataMultiplier(STEP);
    iterate.updateConeMultiplier(STEP);
  }

  private void stepDirectly(double accuracy) {
    iterate.updateSignalDirectly();
    iterate.updateCorner();
    iterate.updateToeplitz();
    iterate.updateErrorDirectly();
    iterate.updateCone(projection, accuracy);
    iterate.updateConeMultiplier(1);
  }

  private void balancePenalty() {
    double factor = Math.sqrt(BAL * iterate.imbalance());
    if (factor > 1.5 || factor < 1 / 1.5) {
      iterate.rho = Math.max(1e-6, Math.min(1e3, iterate.rho * Math.max(0.25, Math.min(4, factor))));
    }
  }
}
