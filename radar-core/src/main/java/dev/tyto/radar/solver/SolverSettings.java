package dev.tyto.radar.solver;

/**
 * Which ADMM to run, and when to stop it.
 *
 * @param tolerance for the largest relative residual
 */
public record SolverSettings(Method method, double tolerance, int maxIterations) {
  /** The two solvers of the one problem. */
  public enum Method {
    /** Symmetric Gauss-Seidel ADMM, which provably converges. */
    SGS,
    /** Directly extended ADMM: the baseline. */
    DIRECT
  }
}
