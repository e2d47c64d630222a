package dev.tyto.radar.array;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.sync.Channels;
import dev.tyto.radar.sync.Reception;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * The phase that each element's cable and tuner add.
 *
 * @param variance of each element's factor, by the clutter that shares the direct path's cell
 */
public record Calibration(ComplexVector factors, double variance) {
  private static final int RUNS = 32;
  private static final int RUN_SAMPLES = 4096;

  /** The clutter is measured at so many samples behind the direct path. */
  private static final int CLUTTER_LAGS = 4;

  /** For matched cables. */
  public static Calibration none(int elements) {
    return new Calibration(ComplexVector.of(Collections.nCopies(elements, Complex.ONE)), 0);
  }

  /** From the direct path, which should reach the elements with these phases. */
  public static Calibration onDirectPath(Channels channels, ComplexVector expected) {
    List<ComplexVector> lags = correlate(channels);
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
    return new Calibration(factors, clutter / CLUTTER_LAGS / 2 / (direct.energy() / elements));
  }

  /** For each lag, each element's product with the reference. */
  private static List<ComplexVector> correlate(Channels channels) {
    Reception air = channels.air();
    List<Channel> elements = channels.surveillance();
    int length = Math.min(air.count(), RUN_SAMPLES);
    Row reference = air.space().unclearedRow(length);
    Row element = air.space().unclearedRow(length + Row.STEP);
    Row product = air.space().unclearedRow(length);
    List<ComplexVector> lags =
        Stream.generate(() -> new ComplexVector(elements.size())).limit(1 + CLUTTER_LAGS).toList();
    for (int run = 0; run < RUNS; run++) {
      int start = air.first() + (air.count() - length) / RUNS * run;
      air.reference().read(start, length, reference);
      for (int e = 0; e < elements.size(); e++) {
        elements.get(e).read(start + channels.wholeSkew(), element.length(), element);
        for (int lag = 0; lag < lags.size(); lag++) {
          ROWS.multiplyConj(element, lag, reference, product);
          lags.get(lag).set(e, lags.get(lag).get(e).plus(ROWS.sum(product, 0, length)));
        }
      }
    }
    return lags;
  }
}
