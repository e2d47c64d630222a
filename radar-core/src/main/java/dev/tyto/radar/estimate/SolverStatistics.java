package dev.tyto.radar.estimate;

import dev.tyto.radar.solver.Solution;
import dev.tyto.radar.solver.Solution.Stop;

/** What sGS-ADMM did on one CPI. The schema CpiReport explains each figure. */
public record SolverStatistics(
    int regions,
    int warmStarts,
    int iterations,
    int warmIterations,
    int converged,
    int iterationLimit) {
  public static final SolverStatistics NONE = new SolverStatistics(0, 0, 0, 0, 0, 0);

  /** With one more region. */
  SolverStatistics plus(Solution solution, boolean warm) {
    return new SolverStatistics(
        regions + 1,
        warmStarts + (warm ? 1 : 0),
        iterations + solution.iterations(),
        warmIterations + (warm ? solution.iterations() : 0),
        converged + (solution.stop() == Stop.CONVERGED ? 1 : 0),
        iterationLimit + (solution.stop() == Stop.ITERATION_LIMIT ? 1 : 0));
  }
}
