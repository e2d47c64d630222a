package dev.tyto.radar.estimate;

/** What sGS-ADMM did on one CPI. The schema CpiReport explains each figure. */
public record SolverStatistics(
    int regions,
    int warmStarts,
    int iterations,
    int warmIterations,
    int converged,
    int iterationLimit) {
  public static final SolverStatistics NONE = new SolverStatistics(0, 0, 0, 0, 0, 0);
}
