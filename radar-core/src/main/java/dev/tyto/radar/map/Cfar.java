package dev.tyto.radar.map;

import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.signal.Levels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The noise of a map, everywhere and round a spot, and the peaks that stand above it. */
public final class Cfar {
  /** An exponential distribution's median over its mean. */
  private static final double MEDIAN = 0.6931;

  private static final int NOISE_SAMPLES = 1024;

  /** The local noise is the median of this many bins on either side, along each axis. */
  private static final int LOCAL_BINS = 40;

  /** So few bins scatter, and count only by what they show beyond this factor. */
  private static final double LOCAL_DOUBT = 1.6;

  /** A map full of interference gets no more work than this. */
  private static final int MOST_PEAKS = 512;

  /** A bin that is higher than its neighbours. */
  record Peak(double dopplerHz, double delaySeconds, double power) {}

  private record Bin(int doppler, int delay, float power) {}

  private final RangeDopplerMap map;
  private final double noise;

  Cfar(RangeDopplerMap map) {
    this.map = map;
    int dopplerBins = map.dopplerBins - 2 * map.notchBins + 1;
    long bins = (long) dopplerBins * map.profiles.bins;
    float[] sample = new float[(int) Math.min(bins, NOISE_SAMPLES)];
    for (int i = 0; i < sample.length; i++) {
      long bin = i * bins / sample.length;
      sample[i] = map.power(map.notchBins + (int) (bin % dopplerBins), (int) (bin / dopplerBins));
    }
    noise = Math.max(Float.MIN_NORMAL, Levels.median(sample, sample.length) / MEDIAN);
  }

  /** The mean power of a bin with no echo. */
  double noise() {
    return noise;
  }

  /** More than {@link #noise} on a ridge, such as rain or a rotor draws. */
  double noiseAt(double dopplerHz, double delaySeconds) {
    int doppler = (int) Math.round(dopplerHz / map.dopplerStepHz);
    int delay =
        (int) Math.round((delaySeconds - map.profiles.delaySeconds(0)) / map.profiles.stepSeconds);
    float[] column = new float[Math.min(2 * LOCAL_BINS, map.dopplerBins)];
    for (int i = 0; i < column.length; i++) {
      column[i] = map.power(doppler - column.length / 2 + i, delay);
    }
    float[] row = new float[Math.min(2 * LOCAL_BINS, map.profiles.bins)];
    int first = Math.max(0, Math.min(map.profiles.bins - row.length, delay - LOCAL_BINS));
    for (int i = 0; i < row.length; i++) {
      row[i] = map.power(doppler, first + i);
    }
    double local = Math.max(Levels.median(column, column.length), Levels.median(row, row.length));
    return Math.max(noise, local / MEDIAN / LOCAL_DOUBT);
  }

  /** Strongest first, and interpolated between the bins. */
  List<Peak> peaks(double snr) {
    List<Bin> bins = new ArrayList<>();
    float level = (float) (snr * noise);
    for (int strip = 0; strip < map.strips.size(); strip++) {
      float[] powers = map.strips.get(strip);
      for (int i = ROWS.nextAbove(powers, 0, level);
          i < powers.length;
          i = ROWS.nextAbove(powers, i + 1, level)) {
        Bin bin = new Bin(i / map.columns, strip * map.columns + i % map.columns, powers[i]);
        if (bin.delay() < map.profiles.bins && isTop(bin)) {
          bins.add(bin);
        }
      }
    }
    bins.sort(Comparator.comparingDouble(bin -> -bin.power()));
    List<Peak> peaks = new ArrayList<>();
    for (Bin bin : bins.subList(0, Math.min(MOST_PEAKS, bins.size()))) {
      int signed =
          bin.doppler() < map.dopplerBins / 2 ? bin.doppler() : bin.doppler() - map.dopplerBins;
      double dopplerHz = (signed + vertex(bin, 1, 0)) * map.dopplerStepHz;
      double delaySeconds = map.profiles.delaySeconds(bin.delay() + vertex(bin, 0, 1));
      double local = bin.power() / noiseAt(dopplerHz, delaySeconds);
      if (local > snr) {
        peaks.add(new Peak(dopplerHz, delaySeconds, bin.power()));
      }
    }
    return peaks;
  }

  private boolean isTop(Bin bin) {
    for (int doppler = -1; doppler <= 1; doppler++) {
      for (int delay = -1; delay <= 1; delay++) {
        if (map.power(bin.doppler() + doppler, bin.delay() + delay) > bin.power()) {
          return false;
        }
      }
    }
    return true;
  }

  private double vertex(Bin bin, int doppler, int delay) {
    return Levels.vertex(
        Math.sqrt(map.power(bin.doppler() - doppler, bin.delay() - delay)),
        Math.sqrt(bin.power()),
        Math.sqrt(map.power(bin.doppler() + doppler, bin.delay() + delay)));
  }
}
