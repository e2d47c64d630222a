package dev.tyto.radar.solver;

/**
 * How far an iterate is from each condition for an optimum, relative to the size of its terms.
 *
 * @param data g = r − e − s∘z
 * @param structure Θ = X(U, z, ε)
 * @param misfit g + β = 0
 * @param error e = softThreshold(e − β, μ)
 * @param signal conj(s)∘β = 2γ
 * @param corner Γ̄ = λ/2w
 * @param toeplitz mean(Γ₀) = δ·λw/2L
 * @param cone an upper bound for Θ = project(Θ − Γ), or the duality gap of a {@link Certificate}
 */
public record Residuals(
    double data,
    double structure,
    double misfit,
    double error,
    double signal,
    double corner,
    double toeplitz,
    double cone) {

  /** NaN if any of them is. */
  public double largest() {
    return Math.max(
        Math.max(Math.max(data, structure), Math.max(misfit, error)),
        Math.max(Math.max(signal, corner), Math.max(toeplitz, cone)));
  }
}
