package dev.tyto.radar.inspect.measure;

import dev.tyto.radar.domain.Band;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Welch;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Both channels' spectra and their cross spectrum, by Welch's method, from the lowest frequency.
 */
public final class Spectra {
  /** Long against the delays of clutter, so that a static echo counts as coherent. */
  private static final double SEGMENT_SECONDS = 1e-3;

  private static final int MIN_SEGMENTS = 32;
  private static final int MAX_SEGMENTS = 256;
  private static final int MIN_BINS = 64;
  private static final int MAX_BINS = 8192;

  /**
   * A spectrum as steep as FM's meets the paths' ripple by chance, and each channel's noise at
   * another depth.
   */
  private static final double MAX_SHAPE_DB = 6;

  /** Fewer samples than this give no spectrum. */
  public static final int MIN_SAMPLES = 16 * MIN_BINS;

  private final int segments;
  private final double[] reference;
  private final double[] surveillance;
  private final double[] crossPower;

  /** With the surveillance taken this many samples later. */
  public Spectra(Channel first, Channel second, int skewSamples, double rateHz) {
    int count = first.count() - Math.abs(skewSamples);
    int wanted = Math.min(Fft.sizeFor(SEGMENT_SECONDS * rateHz), MAX_BINS);
    int size = Math.max(MIN_BINS, Math.min(wanted, Integer.highestOneBit(count / MIN_SEGMENTS)));
    segments = Math.min(MAX_SEGMENTS, count / size);
    Welch welch = new Welch(size, new Workspace());
    Row a = new Row(size);
    Row b = new Row(size);
    for (int i = 0; i < segments; i++) {
      int from = i * size + Math.max(0, -skewSamples);
      first.read(from, size, a);
      second.read(from + skewSamples, size, b);
      welch.add(a, b, 1.0 / segments);
    }
    reference = fromLowest(size, k -> Levels.decibels(welch.ofFirst[k]));
    surveillance = fromLowest(size, k -> Levels.decibels(welch.ofSecond[k]));
    crossPower = fromLowest(size, welch.cross::power);
  }

  private static double[] fromLowest(int size, IntToDoubleFunction ofBin) {
    return IntStream.range(0, size).map(k -> (k + size / 2) % size).mapToDouble(ofBin).toArray();
  }

  /** Each bin's level over the channel's mean. */
  public double[] referenceDb() {
    return reference.clone();
  }

  public double[] surveillanceDb() {
    return surveillance.clone();
  }

  /** The share of the surveillance's power that a filter on the reference explains, 0 to 1. */
  public double coherence() {
    double explained = 0;
    double total = 0;
    for (int k = 0; k < reference.length; k++) {
      explained += crossPower[k] / Levels.power(reference[k]);
      total += Levels.power(surveillance[k]);
    }
    // Unrelated noise explains one part in as many as there are segments.
    return Math.min(1, Math.max(0, (segments * explained / total - 1) / (segments - 1)));
  }

  /**
   * The ripple that multipath puts on each channel's spectrum, as an RMS in dB. With a and b the
   * two levels, the broadcast's own shape cancels from a − b, so cov(a, a − b) is the reference's
   * part alone, and cov(b, b − a) the surveillance's. Both are 0 for a broadcast that is far from
   * flat.
   */
  public Ripple ripple(Band band) {
    double[] a = BandEdges.inside(band, reference);
    double[] b = BandEdges.inside(band, surveillance);
    double meanA = Arrays.stream(a).average().orElse(0);
    double meanB = Arrays.stream(b).average().orElse(0);
    double ofA = 0;
    double ofB = 0;
    double shared = 0;
    for (int k = 0; k < a.length; k++) {
      double difference = (a[k] - meanA - (b[k] - meanB)) / a.length;
      shared += (a[k] - meanA) * (b[k] - meanB) / a.length;
      ofA += (a[k] - meanA) * difference;
      ofB -= (b[k] - meanB) * difference;
    }
    if (shared > MAX_SHAPE_DB * MAX_SHAPE_DB) {
      return new Ripple(0, 0);
    }
    return new Ripple(Math.sqrt(Math.max(0, ofA)), Math.sqrt(Math.max(0, ofB)));
  }

  public record Ripple(double referenceDb, double surveillanceDb) {}
}
