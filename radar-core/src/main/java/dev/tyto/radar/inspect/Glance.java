package dev.tyto.radar.inspect;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Welch;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Samples;

/**
 * A channel's level and spectrum, from so few samples that every CPI can afford them.
 *
 * @param levelDb over a tone of full scale
 * @param peakDb of the greatest I or Q, over full scale
 * @param spectrum from the lowest frequency, in halves of a dB with the mean at {@link #MEAN};
 *     empty without a signal
 */
@SuppressWarnings("ArrayRecordComponent")
public record Glance(double levelDb, double peakDb, byte[] spectrum) {
  public static final int MEAN = 160;

  /** Stands for the level of silence, which JSON could not hold. */
  public static final double SILENT_DB = -200;

  /** Two of its bins make one of the spectrum. */
  private static final int FFT_SIZE = 256;

  /** They give each bin to half a dB. */
  private static final int MAX_SEGMENTS = 48;

  /** From segments that are spread evenly over the samples. */
  public static Glance of(Samples samples, Workspace space) {
    int segments = Math.min(MAX_SEGMENTS, samples.count() / FFT_SIZE);
    Welch welch = new Welch(FFT_SIZE, space);
    Row segment = space.unclearedRow(FFT_SIZE);
    double energy = 0;
    float peak = 0;
    for (int i = 0; i < segments; i++) {
      samples.read(samples.count() / segments * i, FFT_SIZE, segment);
      energy += ROWS.energy(segment);
      peak = greatest(segment, greatest(segment.swapped(), peak));
      welch.addFirst(segment, 1);
    }
    double mean = 2 * ROWS.sum(welch.ofFirst, 0, FFT_SIZE) / FFT_SIZE;
    if (!(mean > 0 && Double.isFinite(mean + energy))) {
      return new Glance(SILENT_DB, SILENT_DB, new byte[0]);
    }
    byte[] spectrum = new byte[FFT_SIZE / 2];
    for (int i = 0; i < spectrum.length; i++) {
      int bin = (2 * i + FFT_SIZE / 2) % FFT_SIZE;
      double db = Levels.decibels((welch.ofFirst[bin] + welch.ofFirst[bin + 1]) / mean);
      spectrum[i] = (byte) Math.max(0, Math.min(255, Math.rint(MEAN + 2 * db)));
    }
    return new Glance(tenths(energy / segments / FFT_SIZE), tenths((double) peak * peak), spectrum);
  }

  /** Of the real parts. */
  private static float greatest(Row row, float least) {
    float greatest = least;
    for (int n = 0; n < FFT_SIZE; n++) {
      if (Math.abs(row.re(n)) > greatest) {
        greatest = Math.abs(row.re(n));
      }
    }
    return greatest;
  }

  private static double tenths(double power) {
    return Math.round(10 * Levels.decibels(power)) / 10.0;
  }
}
