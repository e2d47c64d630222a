package dev.tyto.radar.solver;

import dev.tyto.radar.domain.ComplexVector;

/**
 * Minimise ½‖r − e − s∘z‖² + λ‖z‖_atomic + μ‖e‖₁. The solvers' penalties suit data scaled to noise
 * of unit variance and symbols with a mean square of about 1.
 *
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
    return new Problem(blocks, carriers, received, symbols, usualLambda(cells), usualMu(cells));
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

  /** r − s∘z. */
  public ComplexVector misfit(ComplexVector z) {
    ComplexVector misfit = new ComplexVector(cells());
    for (int i = 0; i < cells(); i++) {
      double sRe = symbols.re()[i];
      double sIm = symbols.im()[i];
      misfit.re()[i] = received.re()[i] - (sRe * z.re()[i] - sIm * z.im()[i]);
      misfit.im()[i] = received.im()[i] - (sRe * z.im()[i] + sIm * z.re()[i]);
    }
    return misfit;
  }

  /** conj(s)∘v. */
  public ComplexVector demodulate(ComplexVector v) {
    ComplexVector result = new ComplexVector(cells());
    for (int i = 0; i < cells(); i++) {
      result.re()[i] = symbols.re()[i] * v.re()[i] + symbols.im()[i] * v.im()[i];
      result.im()[i] = symbols.re()[i] * v.im()[i] - symbols.im()[i] * v.re()[i];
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
