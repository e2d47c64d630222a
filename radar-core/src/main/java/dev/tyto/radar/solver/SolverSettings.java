package dev.tyto.radar.solver;

/**
 * Which ADMM to run, and when to stop it.
 *
 * @param tolerance for the largest relative residual
 */
public record SolverSettings(Method method, double tolerance, int maxIterations) {
  /** The fit sets the last digits, so ADMM need only show MUSIC where a region's paths are. */
  public static final SolverSettings REGION = new SolverSettings(Method.SGS, 1e-2, 200);

  /** The direct path inflates the scale of the residuals, so a whole CPI needs smaller ones. */
  public static final SolverSettings WHOLE_CPI = new SolverSettings(Method.SGS, 1e-3, 300);

  /** For a problem that is solved to the end. */
  public static final double FULL_TOLERANCE = 5e-5;

  /** The two solvers of the one problem. */
  public enum Method {
    /** Symmetric Gauss-Seidel ADMM, which provably converges. */
    SGS,
    /** Directly extended ADMM: the baseline. */
    DIRECT
  }
}
