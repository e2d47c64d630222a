package dev.tyto.radar.array;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.sync.Channels;
import java.util.Collections;
import java.util.List;

/**
 * The phase that each element's cable and tuner add.
 *
 * @param variance of each element's factor, by the clutter that shares the direct path's cell
 */
public record Calibration(ComplexVector factors, double variance) {

  /** For matched cables. */
  public static Calibration none(int elements) {
    return new Calibration(ComplexVector.of(Collections.nCopies(elements, Complex.ONE)), 0);
  }

  /** From the direct path, which should reach the elements with these phases. */
  public static Calibration onDirectPath(Channels channels, ComplexVector expected) {
    List<ComplexVector> lags = Correlations.of(channels).lags();
    ComplexVector direct = lags.get(0);
    int elements = direct.length();
    ComplexVector factors = new ComplexVector(elements);
    for (int e = 0; e < elements; e++) {
      factors.set(e, direct.get(e).unit().timesConj(expected.get(e)));
    }
    // The direct path's own sidelobes come from its direction, and the clutter from all others.
    double clutter = 0;
    for (ComplexVector lag : lags.subList(1, lags.size())) {
      clutter += (lag.energy() - lag.dot(0, direct).power() / direct.energy()) / (elements - 1);
    }
    // Only the later half of the direct path's cell can hold clutter.
    return new Calibration(factors, clutter / (lags.size() - 1) / 2 / (direct.energy() / elements));
  }
}
