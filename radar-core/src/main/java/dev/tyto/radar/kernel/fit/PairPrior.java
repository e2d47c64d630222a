package dev.tyto.radar.kernel.fit;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Path;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * Holds two paths on one element at about this separation and middle, and about equally strong.
 *
 * @param separationWeight the cost of a squared cell of difference from the separation
 * @param middleWeight the same for the middle
 * @param sizeWeight the cost of a squared difference of the two amplitudes' sizes
 */
public record PairPrior(
    Separation separation,
    double separationWeight,
    Path middle,
    double middleWeight,
    double sizeWeight) {
  double cost(List<Path> pair) {
    return separationWeight * (offX(pair) * offX(pair) + offY(pair) * offY(pair))
        + middleWeight
            * (offMiddle(pair, true) * offMiddle(pair, true)
                + offMiddle(pair, false) * offMiddle(pair, false))
        + sizeWeight * offSize(pair) * offSize(pair);
  }

  /** Adds its five terms to the pair's normal equations. */
  void addTo(List<Path> pair, DMatrixRMaj normal, DMatrixRMaj gradient) {
    int second = NormalEquations.COLUMNS;
    add(
        new int[] {2, second + 2},
        new double[] {-1, 1},
        offX(pair),
        separationWeight,
        normal,
        gradient);
    add(
        new int[] {3, second + 3},
        new double[] {-1, 1},
        offY(pair),
        separationWeight,
        normal,
        gradient);
    double[] halves = {0.5, 0.5};
    add(new int[] {2, second + 2}, halves, offMiddle(pair, true), middleWeight, normal, gradient);
    add(new int[] {3, second + 3}, halves, offMiddle(pair, false), middleWeight, normal, gradient);
    if (pair.get(0).power() > 0 && pair.get(1).power() > 0) {
      Complex a = pair.get(0).amplitude(0).unit();
      Complex b = pair.get(1).amplitude(0).unit();
      double[] slopes = {-a.re(), -a.im(), b.re(), b.im()};
      add(
          new int[] {0, 1, second, second + 1},
          slopes,
          offSize(pair),
          sizeWeight,
          normal,
          gradient);
    }
  }

  private static void add(
      int[] unknowns,
      double[] slopes,
      double off,
      double weight,
      DMatrixRMaj normal,
      DMatrixRMaj gradient) {
    for (int i = 0; i < unknowns.length; i++) {
      gradient.data[unknowns[i]] -= weight * slopes[i] * off;
      for (int j = 0; j < unknowns.length; j++) {
        normal.add(unknowns[i], unknowns[j], weight * slopes[i] * slopes[j]);
      }
    }
  }

  private double offX(List<Path> pair) {
    return pair.get(1).doppler() - pair.get(0).doppler() - separation.doppler();
  }

  private double offY(List<Path> pair) {
    return pair.get(1).delay() - pair.get(0).delay() - separation.delay();
  }

  private double offMiddle(List<Path> pair, boolean inDoppler) {
    return inDoppler
        ? (pair.get(0).doppler() + pair.get(1).doppler()) / 2 - middle.doppler()
        : (pair.get(0).delay() + pair.get(1).delay()) / 2 - middle.delay();
  }

  private static double offSize(List<Path> pair) {
    return pair.get(1).amplitude(0).abs() - pair.get(0).amplitude(0).abs();
  }
}
