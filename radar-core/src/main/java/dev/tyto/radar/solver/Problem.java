package dev.tyto.radar.solver;

import dev.tyto.radar.domain.ComplexVector;

/**
 * Minimise ½‖r − e − s∘z‖² + λ‖z‖_atomic + μ‖e‖₁. The solvers' penalties suit data scaled to noise
 * of unit variance and symbols with a mean square of about 1.
 *
 * @param received a grid for each element, end to end: several measurement vectors with the same
 *     atoms, whose norm is then the sum of the lengths of the atoms' amplitude vectors
 * @param symbols one grid, for all elements
 * @param mu infinite for a problem without e
 */
public record Problem(
    int blocks,
    int carriers,
    ComplexVector received,
    ComplexVector symbols,
    double lambda,
    double mu) {

  /** With the paper's weights: λ = √(L ln L) and μ = λ/√L. */
  public static Problem withUsualWeights(
      int blocks, int carriers, ComplexVector received, ComplexVector symbols) {
    int cells = blocks * carriers;
    // Each further element's noise adds L to the square of an atom's product with the data.
    double lambda = StrictMath.hypot(usualLambda(cells), Math.sqrt(received.length() - cells));
    return new Problem(blocks, carriers, received, symbols, lambda, usualMu(cells));
  }

  public static double usualMu(int cells) {
    return usualLambda(cells) / Math.sqrt(cells);
  }

  /** √(L ln L), for noise of unit variance. */
  public static double usualLambda(int cells) {
    return Math.sqrt(cells * StrictMath.log(Math.max(cells, 2)));
  }

  /** The data's root mean square. */
  double level() {
    return Math.sqrt(received.energy() / cells());
  }

  public int cells() {
    return blocks * carriers;
  }

  public int elements() {
    return received.length() / cells();
  }

  /** r − s∘z. */
  public ComplexVector misfit(ComplexVector z) {
    ComplexVector misfit = modulate(z, 1);
    for (int i = 0; i < misfit.length(); i++) {
      misfit.re()[i] = received.re()[i] - misfit.re()[i];
      misfit.im()[i] = received.im()[i] - misfit.im()[i];
    }
    return misfit;
  }

  /** conj(s)∘v. */
  public ComplexVector demodulate(ComplexVector v) {
    return modulate(v, -1);
  }

  private ComplexVector modulate(ComplexVector v, int sign) {
    ComplexVector result = v.times(1);
    for (int first = 0; first < v.length(); first += cells()) {
      for (int i = 0; i < cells(); i++) {
        result.multiply(first + i, symbols.re()[i], sign * symbols.im()[i]);
      }
    }
    return result;
  }

  /** The share of a value that a soft threshold leaves. */
  static double shrinkage(double re, double im, double threshold) {
    double power = re * re + im * im;
    return power > threshold * threshold ? 1 - threshold / Math.sqrt(power) : 0;
  }

  /** Huber's clip: what is left of a misfit once e has taken all above the threshold. */
  static void clip(ComplexVector misfit, double threshold) {
    for (int i = 0; i < misfit.length(); i++) {
      double kept = 1 - shrinkage(misfit.re()[i], misfit.im()[i], threshold);
      misfit.re()[i] *= kept;
      misfit.im()[i] *= kept;
    }
  }
}
