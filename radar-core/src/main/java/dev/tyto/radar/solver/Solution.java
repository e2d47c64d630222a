package dev.tyto.radar.solver;

import dev.tyto.radar.domain.ComplexVector;

/** Where ADMM stopped, and why. */
public record Solution(
    ComplexVector z,
    ComplexVector e,
    double objective,
    Residuals residuals,
    int iterations,
    Stop stop) {

  /** Why it stopped. */
  public enum Stop {
    /** Every residual is within the tolerance. */
    CONVERGED,
    ITERATION_LIMIT,
    /** A value overflowed, or the data held one that is not finite. */
    NOT_FINITE
  }
}
