package dev.tyto.radar.clutter;

import dev.tyto.radar.domain.Complex;
import java.util.Arrays;

/**
 * Polynomials in a block's place t, from −½ to ½, orthonormal under the blocks' weights. They obey
 * t·pₖ = βₖ₊₁·pₖ₊₁ + αₖ·pₖ + βₖ·pₖ₋₁, which is also how they are made.
 */
public final class Polynomials {
  /** Polynomial k at block m. */
  public final double[][] values;

  private final double[] alpha;
  private final double[] beta;

  Polynomials(CellGrid grid, double[] weights, int count) {
    int blocks = weights.length;
    double[] places = grid.places();
    values = new double[count][blocks];
    alpha = new double[count];
    beta = new double[count];
    double[] none = new double[blocks];
    for (int k = 0; k < count; k++) {
      double[] next = values[k];
      if (k == 0) {
        Arrays.fill(next, 1);
      } else {
        step(places, values[k - 1], k > 1 ? values[k - 2] : none, k - 1, next);
      }
      normalise(next, places, weights, k);
    }
  }

  private void step(double[] places, double[] last, double[] before, int k, double[] next) {
    for (int m = 0; m < next.length; m++) {
      next[m] = (places[m] - alpha[k]) * last[m] - beta[k] * before[m];
    }
  }

  private void normalise(double[] polynomial, double[] places, double[] weights, int k) {
    double energy = 0;
    double moment = 0;
    for (int m = 0; m < polynomial.length; m++) {
      double part = weights[m] * polynomial[m] * polynomial[m];
      energy += part;
      moment += part * places[m];
    }
    beta[k] = Math.sqrt(energy);
    alpha[k] = energy > 0 ? moment / energy : 0;
    double scale = energy > 0 ? 1 / beta[k] : 0;
    for (int m = 0; m < polynomial.length; m++) {
      polynomial[m] *= scale;
    }
  }

  /** From a signal's products with the polynomials, those of t times it. They are one fewer. */
  public Complex[] timesPlace(Complex[] products) {
    Complex[] next = new Complex[products.length - 1];
    for (int k = 0; k < next.length; k++) {
      Complex sum = products[k + 1].times(beta[k + 1]).plus(products[k].times(alpha[k]));
      next[k] = k == 0 ? sum : sum.plus(products[k - 1].times(beta[k]));
    }
    return next;
  }
}
