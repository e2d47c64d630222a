package dev.tyto.radar.array;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.sync.Channels;
import dev.tyto.radar.sync.Reception;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Each element's product with the reference, on runs spread over the CPI.
 *
 * @param lags at the direct path, and at a few samples behind it
 * @param samples how many went into each
 */
public record Correlations(List<ComplexVector> lags, int samples) {
  private static final int RUNS = 32;
  private static final int RUN_SAMPLES = 4096;
  private static final int CLUTTER_LAGS = 4;

  /**
   * Noise alone gives a product the power of its number of samples, and never this many times more.
   */
  private static final double NOISE_MARGIN = 30;

  /** Whether an element hears no broadcast, though another does: its cable is off, or broken. */
  public boolean isDeaf(int element) {
    return power(element) < NOISE_MARGIN * samples
        && IntStream.range(0, lags.get(0).length())
            .anyMatch(other -> power(other) > NOISE_MARGIN * NOISE_MARGIN * samples);
  }

  private double power(int element) {
    return lags.stream().mapToDouble(lag -> lag.power(element)).average().orElseThrow();
  }

  public static Correlations of(Channels channels) {
    Reception air = channels.air();
    List<Channel> elements = channels.surveillance();
    int length = Math.min(air.count() / RUNS, RUN_SAMPLES);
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
    return new Correlations(lags, RUNS * length);
  }
}
