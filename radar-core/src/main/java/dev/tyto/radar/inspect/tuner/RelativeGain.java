package dev.tyto.radar.inspect.tuner;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.inspect.measure.BandEdges;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The surveillance's gain against the reference's over time: g = Σ y·conj(ŷ) / Σ |ŷ|² in each short
 * block, where ŷ = h ∗ x. Automatic gain makes it step, and the mains make it ripple.
 */
public final class RelativeGain {
  /** Short enough for the mains' fourth harmonic. */
  private static final double MAX_BLOCK_SECONDS = 1e-3;

  /** The gain is compared over so long before a block and after it. */
  private static final double SIDE_SECONDS = 0.02;

  /** Tuners' finest steps are of half a decibel. */
  private static final double MIN_STEP_DB = 0.3;

  /** Over the median difference, which is two thirds of a standard deviation. */
  private static final double STEP_OVER_USUAL = 10;

  private static final int[] MAINS_HZ = {50, 60, 100, 120, 150, 180, 200, 240};
  private static final double MAINS_TOLERANCE = 0.01;
  private static final double NEIGHBOURS_HZ = 25;

  /** Noise is this far over its median in one bin of a million. */
  private static final double LINE_OVER_MEDIAN = 20;

  /** A jump of the gain. */
  public record Step(double seconds, double sizeDb) {}

  /** A ripple, with the level of each of its two sidebands against the signal. */
  public record Hum(int hertz, double levelDb) {}

  private final List<Complex> gains = new ArrayList<>();

  /** (g − 1)·Σ |ŷ|², in which a pause of the broadcast, where g means nothing, has no weight. */
  private final List<Complex> ripples = new ArrayList<>();

  private final double blockSeconds;
  private final double firstSeconds;
  private double modelEnergy;
  private double unsteadyPower;
  private double floorPower;

  RelativeGain(StaticPaths paths, double startSeconds, double rateHz) {
    int size = paths.size();
    int block =
        Math.min(
            size / 2, Integer.highestOneBit((int) Math.max(Row.STEP, MAX_BLOCK_SECONDS * rateHz)));
    blockSeconds = block / rateHz;
    firstSeconds = startSeconds + size / 4.0 / rateHz;
    Row model = new Row(size);
    Row y = new Row(size);
    for (int segment = 0; segment < paths.segments(); segment++) {
      paths.read(segment * size / 2, model, y);
      paths.filter(model);
      for (int from = size / 4; from < 3 * size / 4; from += block) {
        double energy = ROWS.dot(model, model, from, from + block).re();
        Complex gain =
            energy > 0 ? ROWS.dot(y, model, from, from + block).times(1 / energy) : Complex.ONE;
        gains.add(gain);
        ripples.add(gain.minus(Complex.ONE).times(energy));
        modelEnergy += energy;
        unsteadyPower += gain.minus(Complex.ONE).power() * energy;
        floorPower += ROWS.dot(y, y, from, from + block).re() - gain.power() * energy;
      }
    }
    unsteadyPower /= (double) gains.size() * block;
    floorPower = Math.max(Float.MIN_NORMAL, floorPower / gains.size() / block);
  }

  /** What is left of the surveillance's unit power once the gain is followed. */
  double floorPower() {
    return floorPower;
  }

  /** How far the changes of gain raise that floor if they are not followed. */
  double costDb() {
    return Levels.decibels(1 + unsteadyPower / floorPower);
  }

  List<Step> steps() {
    int side = (int) Math.ceil(SIDE_SECONDS / blockSeconds);
    double[] levelsDb = gains.stream().mapToDouble(gain -> Levels.decibels(gain.power())).toArray();
    // Medians pass over a burst, and give a step's full size wherever in a block it falls.
    double[] medians =
        IntStream.rangeClosed(0, levelsDb.length - side)
            .mapToDouble(from -> BandEdges.median(Arrays.copyOfRange(levelsDb, from, from + side)))
            .toArray();
    double[] jumps =
        IntStream.range(side, medians.length)
            .mapToDouble(i -> medians[i] - medians[i - side])
            .toArray();
    double least =
        Math.max(
            MIN_STEP_DB,
            STEP_OVER_USUAL * BandEdges.median(Arrays.stream(jumps).map(Math::abs).toArray()));
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < jumps.length; i++) {
      int first = i;
      while (i < jumps.length && Math.abs(jumps[i]) > least && jumps[i] * jumps[first] > 0) {
        i++;
      }
      if (i - first > side / 2) {
        int middle = (first + i) / 2;
        steps.add(new Step(firstSeconds + (middle + side) * blockSeconds, jumps[middle]));
      }
    }
    return steps;
  }

  /** An aircraft has one sideband, and hum has both. */
  List<Hum> hum() {
    int count = gains.size();
    Row spectrum = new Row(Fft.sizeFor(2.0 * count));
    for (int n = 0; n < count; n++) {
      double hann = 1 - Complex.turn((n + 0.5) / count).re();
      spectrum.set(n, ripples.get(n).times(hann / modelEnergy));
    }
    new Fft(spectrum.length()).forward(spectrum);
    List<Hum> lines = new ArrayList<>();
    for (int hertz : MAINS_HZ) {
      double upper = line(spectrum, hertz);
      double lower = line(spectrum, -hertz);
      if (upper > 0 && lower > 0) {
        lines.add(new Hum(hertz, Levels.decibels((upper + lower) / 2)));
      }
    }
    return lines;
  }

  /** The power of the peak at this frequency, or 0 if there is none. */
  private double line(Row spectrum, double hertz) {
    int size = spectrum.length();
    double binHz = 1 / (size * blockSeconds);
    int centre = (int) Math.round(hertz / binHz);
    int near = (int) Math.ceil(MAINS_TOLERANCE * Math.abs(hertz) / binHz);
    int far = Math.max(near + 1, (int) (NEIGHBOURS_HZ / binHz));
    double[] powers =
        IntStream.rangeClosed(centre - far, centre + far)
            .mapToDouble(k -> spectrum.power(Math.floorMod(k, size)))
            .toArray();
    int peak = far - near;
    for (int k = peak; k <= far + near; k++) {
      peak = powers[k] > powers[peak] ? k : peak;
    }
    boolean isPeak = powers[peak] >= Math.max(powers[peak - 1], powers[peak + 1]);
    return isPeak && powers[peak] > LINE_OVER_MEDIAN * BandEdges.median(powers) ? powers[peak] : 0;
  }
}
