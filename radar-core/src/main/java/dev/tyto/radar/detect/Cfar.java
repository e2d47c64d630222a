package dev.tyto.radar.detect;

import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.map.RangeDopplerMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The noise of a map, and thresholds with a constant false-alarm rate. The noise at a place is the
 * greatest of the medians along four arms from it, where that stands out from the whole map's.
 */
public final class Cfar {
  /** An exponential distribution's median over its mean. */
  private static final double MEDIAN = 0.6931;

  private static final int NOISE_SAMPLES = 1024;

  /** Long enough that an echo which spreads over a few cells leaves the median alone. */
  public static final int ARM_CELLS = 24;

  /** What noise passes once in 1,000 arms, as the censored sum of each number of cells. */
  private static final double[] RIDGE_SUMS =
      IntStream.rangeClosed(0, ARM_CELLS)
          .mapToDouble(cells -> Levels.summed(StrictMath.log(1000), cells))
          .toArray();

  private final RangeDopplerMap map;
  private final double ownShare;
  private final double noise;

  /** Of the elements' summed noise, over one's mean: that of a gamma distribution. */
  private final double median;

  /** {@code sidelobes} are the shares of an echo's power that lie along an arm in delay. */
  public Cfar(RangeDopplerMap map, float[] sidelobes) {
    ownShare = Levels.median(sidelobes, sidelobes.length);
    this.map = map;
    median = map.elements() - 1.0 / 3 + (MEDIAN - 2.0 / 3) / map.elements();
    int dopplerBins = Math.max(1, map.halfBins - map.notchBins);
    long bins = 2L * dopplerBins * map.profiles.bins;
    float[] sample = new float[(int) Math.min(bins, NOISE_SAMPLES)];
    for (int i = 0; i < sample.length; i++) {
      // The golden ratio spreads the samples over Doppler, whatever the map's size.
      int doppler = map.halfBins - 1 - (int) (i * 0.6180339887 % 1 * dopplerBins);
      int delay = (int) ((long) i * map.profiles.bins / sample.length);
      sample[i] = map.power(i % 2 == 0 ? doppler : -doppler, delay);
    }
    noise = Math.max(Float.MIN_NORMAL, Levels.median(sample, sample.length) / median);
  }

  /**
   * The SNR that noise passes so often in so many cells, which have T·exp(−T) peaks over T each.
   */
  public static double threshold(double cells, double falseAlarms) {
    double plain = StrictMath.log(Math.max(Math.E, cells / falseAlarms));
    return plain + StrictMath.log(plain + StrictMath.log(plain));
  }

  /** One element's mean power in a bin with no echo. */
  public double noise() {
    return noise;
  }

  /** More than {@link #noise} on a ridge, such as rain or a turbine's flash draws. */
  public double noiseAt(double x, double y) {
    int doppler = (int) Math.round(map.dopplerBin(x));
    int delay = (int) Math.round(map.delayBin(y));
    // Twice over, since noise adds to the peak's sidelobes in amplitude.
    double own = 2 * ownShare * map.power(doppler, delay);
    double greatest = noise;
    for (int sign = -1; sign <= 1; sign += 2) {
      greatest = Math.max(greatest, arm(doppler, delay, sign * map.dopplerBin(1), 0, 0));
      greatest =
          Math.max(
              greatest,
              arm(doppler, delay, 0, sign / (map.delayCells(1) - map.delayCells(0)), own));
    }
    return greatest;
  }

  /** From one bin in each cell. Zero if an edge cuts off two thirds, or the arm is like the map. */
  private double arm(int doppler, int delay, double dopplerStep, double delayStep, double own) {
    float[] powers = new float[ARM_CELLS];
    int count = 0;
    for (int cell = 2; count < ARM_CELLS; cell++) {
      int f = doppler + (int) Math.round(cell * dopplerStep);
      int d = delay + (int) Math.round(cell * delayStep);
      if (!map.holds(f, d) || !map.areAlike(f, doppler)) {
        break;
      }
      powers[count++] = map.power(f, d);
    }
    if (count < ARM_CELLS / 3) {
      return 0;
    }
    Arrays.sort(powers, 0, count);
    double level = (powers[count / 2] - own) / median;
    // A ridge comes from one direction, so its sum over the elements scatters as one element's
    // does.
    return level > noise && isRidge(powers, count, own)
        ? noise + map.elements() * (level - noise)
        : 0;
  }

  /**
   * The censored mean-level test. The highest quarter of the sorted cells may be other echoes, so
   * each counts as the highest of the rest. In noise, the sum then follows a gamma distribution.
   */
  private boolean isRidge(float[] powers, int count, double own) {
    int kept = count * 3 / 4;
    double sum = 0;
    for (int i = 0; i < count; i++) {
      double snr = Math.max(0, powers[Math.min(i, kept - 1)] - own) / noise;
      sum += Levels.single(snr, map.elements());
    }
    return sum > RIDGE_SUMS[kept];
  }
}
