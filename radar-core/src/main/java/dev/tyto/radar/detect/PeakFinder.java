package dev.tyto.radar.detect;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.map.RangeDopplerMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a map's peaks between its bins, and follows each along its acceleration. */
public final class PeakFinder {
  /** Four echoes in five keep this share of their power in the nearest bin, at the coarsest. */
  private static final double STRADDLE = 0.45;

  /** Noise may lift a peak between two bins a little over the sum of their powers. */
  private static final double SLACK = 0.95;

  /** A map full of interference gets no more work than this. */
  private static final int MAX_PEAKS = 2048;

  /** The interpolator reaches this many bins either way, in steps of this part of a bin. */
  private static final int REACH = 4;

  private static final int STEPS = 8;

  /** For each step from −½ to ½ of a bin. */
  private static final float[][] TAPS =
      IntStream.rangeClosed(0, STEPS).mapToObj(PeakFinder::taps).toArray(float[][]::new);

  /** The tap that picks out one bin. */
  private static final float[] ONE = {1};

  /** Peaks compare by power, since an echo's own sidelobes may raise the noise round it. */
  public record Found(Peak peak, double power) {}

  /** {@code beside} is the power of its higher neighbour in Doppler. */
  private record Bin(int doppler, int delay, float power, float beside) {}

  private final RangeDopplerMap map;
  private final ChirpSearch chirps;
  private final List<Row> lines;

  public PeakFinder(RangeDopplerMap map, Workspace space) {
    this.map = map;
    lines = Stream.generate(() -> new Row(2 * REACH + 1)).limit(map.elements()).toList();
    chirps = new ChirpSearch(map, space);
  }

  private static float[] taps(int step) {
    float[] taps = new float[2 * REACH + 1];
    for (int i = 0; i < taps.length; i++) {
      double bins = i - REACH - offset(step);
      taps[i] = (float) (Levels.sinc(bins) * Complex.turn(bins / (6 * REACH)).re());
    }
    return taps;
  }

  private static double offset(int step) {
    return (double) step / STEPS - 0.5;
  }

  /** What noise gains by the search over accelerations, for an echo that drifts so. */
  public double driftPenalty(double drift) {
    return chirps.penalty(drift);
  }

  /** Those over this SNR, strongest first. */
  public List<Found> find(Cfar cfar, double snr) {
    List<Found> peaks = new ArrayList<>();
    float floor = (float) ((map.elements() - 1) * cfar.noise());
    for (Bin bin : tops(snr * cfar.noise(), floor)) {
      fill((e, i) -> map.filtered(e, bin.doppler(), bin.delay() + i, ONE));
      int inDelay = highestStep();
      // The lines round it are seldom in the cache, and most tops cannot gain enough from them.
      if ((power(inDelay) - floor) * (1 + bin.beside() / bin.power())
          < SLACK * (snr * cfar.noise() - floor)) {
        continue;
      }
      ChirpSearch.Slice slice = (e, f) -> map.filtered(e, f, bin.delay() - REACH, TAPS[inDelay]);
      fill((e, i) -> slice.at(e, bin.doppler() + i));
      int inDoppler = highestStep();
      double power = power(inDoppler);
      if (power > snr * cfar.noise()) {
        double x = map.dopplerCells(bin.doppler() + offset(inDoppler));
        double y = map.delayCells(bin.delay() + offset(inDelay));
        double noise = cfar.noiseAt(x, y);
        if (power > snr * noise) {
          Peak peak = chirps.refine(new Peak(x, y, 0, power / noise), slice, noise);
          peaks.add(new Found(peak, peak.snr() * noise));
        }
      }
    }
    peaks.sort(Comparator.comparingDouble(each -> -each.power()));
    return peaks;
  }

  private void fill(ChirpSearch.Slice values) {
    for (int e = 0; e < lines.size(); e++) {
      for (int i = -REACH; i <= REACH; i++) {
        lines.get(e).set(i + REACH, values.at(e, i));
      }
    }
  }

  /**
   * The bins that are higher than their neighbours, and with them may hold this power.
   *
   * @param floor the noise of the further elements, which is no part of an echo's shape
   */
  private List<Bin> tops(double power, float floor) {
    List<Bin> bins = new ArrayList<>();
    float level = (float) (floor + STRADDLE * (power - floor));
    for (int strip = 0; strip < map.powers.size(); strip++) {
      float[] values = map.powers.get(strip);
      for (int i = ROWS.nextAbove(values, 0, level);
          i < values.length;
          i = ROWS.nextAbove(values, i + 1, level)) {
        int doppler = i / map.columns - map.halfBins;
        int delay = strip * map.columns + i % map.columns;
        float own = map.power(doppler, delay) - floor;
        float across =
            Math.max(map.power(doppler, delay - 1), map.power(doppler, delay + 1)) - floor;
        float along =
            Math.max(map.power(doppler - 1, delay), map.power(doppler + 1, delay)) - floor;
        if (own > 0
            && own >= across
            && own >= along
            && (own + across) * (1 + along / own) > power - floor) {
          bins.add(new Bin(doppler, delay, own, along));
        }
      }
    }
    bins.sort(Comparator.comparingDouble(bin -> -bin.power()));
    return bins.subList(0, Math.min(MAX_PEAKS, bins.size()));
  }

  private int highestStep() {
    int best = 0;
    double highest = 0;
    for (int step = 0; step <= STEPS; step++) {
      double power = power(step);
      if (power > highest) {
        highest = power;
        best = step;
      }
    }
    return best;
  }

  private double power(int step) {
    double power = 0;
    for (Row line : lines) {
      float re = 0;
      float im = 0;
      for (int i = 0; i <= 2 * REACH; i++) {
        re += TAPS[step][i] * line.re(i);
        im += TAPS[step][i] * line.im(i);
      }
      power += (double) re * re + (double) im * im;
    }
    return power;
  }
}
