package dev.tyto.radar.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Makes noisy regions from the signal model itself, with no use of the estimator's code. */
final class Regions {
  static final double FREQUENCY_HZ = 600e6;
  static final double DOPPLER_CELL_HZ = 4;
  static final double DELAY_CELL_SECONDS = 1e-7;
  static final double CPI_SECONDS = 1 / DOPPLER_CELL_HZ;

  private static final int TILES = 6;
  private static final int POINTS_PER_TILE = 8;
  private static final int TERMS = 28;
  private static final AxisResponse TIME = series(1);
  private static final AxisResponse FREQUENCY = series(-1);

  /** In cells from zero Doppler and zero delay. */
  record Target(double x, double y, double snrDb, double drift) {
    Target(double x, double y, double snrDb) {
      this(x, y, snrDb, 0);
    }

    /** Where it is so many CPIs later. */
    Target after(int cpis) {
      return new Target(x, y - cpis * x / FREQUENCY_HZ / DELAY_CELL_SECONDS, snrDb, drift);
    }
  }

  private Regions() {}

  static double x(Detection detection) {
    return detection.dopplerHz() / DOPPLER_CELL_HZ;
  }

  static double y(Detection detection) {
    return detection.rangeM() / Detection.LIGHT_MPS / DELAY_CELL_SECONDS;
  }

  static double distance(Detection detection, Target target) {
    return Math.hypot(x(detection) - target.x(), y(detection) - target.y());
  }

  /** Six tiles each way, each the mean of several points, centred near the targets. */
  static Region around(Random random, List<Target> targets) {
    double x = targets.stream().mapToDouble(Target::x).average().orElse(50);
    double y = targets.stream().mapToDouble(Target::y).average().orElse(50);
    x += 0.1 * random.nextGaussian();
    y += 0.1 * random.nextGaussian();
    return make(random, targets, x, y, TILES, TILES, POINTS_PER_TILE);
  }

  static Region whole(Random random, List<Target> targets, int blocks, int carriers) {
    return make(random, targets, 0, 0, blocks, carriers, 1);
  }

  private static Region make(
      Random random, List<Target> targets, double x, double y, int blocks, int carriers, int points) {
    int cells = blocks * carriers;
    double[] re = random.doubles(cells).map(unused -> random.nextGaussian() / Math.sqrt(2)).toArray();
    double[] im = random.doubles(cells).map(unused -> random.nextGaussian() / Math.sqrt(2)).toArray();
    for (Target target : targets) {
      double size = Math.sqrt(Math.pow(10, target.snrDb() / 10) / cells);
      double[][] time = tone(blocks, points, target.x() - x, target.drift(), random.nextDouble());
      double[][] frequency = tone(carriers, points, y - target.y(), 0, 0);
      for (int i = 0; i < cells; i++) {
        double[] t = time[i % blocks];
        double[] f = frequency[i / blocks];
        re[i] += size * (t[0] * f[0] - t[1] * f[1]);
        im[i] += size * (t[0] * f[1] + t[1] * f[0]);
      }
    }
    double[] symbols = new double[cells];
    Arrays.fill(symbols, 1);
    return new Region(
        x * DOPPLER_CELL_HZ,
        y * DELAY_CELL_SECONDS,
        DOPPLER_CELL_HZ,
        DELAY_CELL_SECONDS,
        blocks,
        carriers,
        re,
        im,
        symbols,
        points == 1 ? null : TIME,
        points == 1 ? null : FREQUENCY,
        1.5,
        1);
  }

  private static double[][] tone(int tiles, int points, double cells, double drift, double turns) {
    double[][] tone = new double[tiles][2];
    for (int i = 0; i < tiles * points; i++) {
      double t = (i + 0.5) / (tiles * points) - 0.5;
      double angle = 2 * Math.PI * (turns + cells * t + drift * t * t / 2);
      tone[i / points][0] += Math.cos(angle) / points;
      tone[i / points][1] += Math.sin(angle) / points;
    }
    return tone;
  }

  private static AxisResponse series(int sign) {
    double[] re = new double[TILES * TERMS];
    double[] im = new double[TILES * TERMS];
    for (int i = 0; i < TILES * POINTS_PER_TILE; i++) {
      double rate = sign * 2 * Math.PI * ((i + 0.5) / (TILES * POINTS_PER_TILE) - 0.5);
      double term = 1.0 / POINTS_PER_TILE;
      for (int k = 0; k < TERMS; k++) {
        (k % 2 == 0 ? re : im)[i / POINTS_PER_TILE * TERMS + k] += k % 4 < 2 ? term : -term;
        term *= rate / (k + 1);
      }
    }
    return new AxisResponse(TILES, TERMS, re, im);
  }
}
