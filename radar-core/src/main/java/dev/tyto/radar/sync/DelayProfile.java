package dev.tyto.radar.sync;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Workspace;

/**
 * The paths in a spectrum. A path at delay ν adds exp(−i2πνn) to carrier n, so delays here are in
 * cycles per carrier: fractions of the block's length.
 */
public final class DelayProfile {
  /** A path, with its sum over the carriers as seen from the middle of the band. */
  public record Peak(double delay, Complex sum) {}

  private final Row spectrum;
  private final int carriers;
  private final Row bins;
  private final Row turned;
  private final Fft fft;

  public DelayProfile(Row spectrum, int carriers, Workspace space) {
    this.spectrum = spectrum;
    this.carriers = carriers;
    fft = space.fft(Fft.sizeFor(2 * carriers));
    bins = space.row(fft.size());
    turned = space.unclearedRow(spectrum.length());
    spectrum.copyTo(0, bins, 0, carriers);
    fft.inverse(bins);
  }

  /** The strongest path within this delay of zero. */
  public Peak strongest(double reach) {
    int limit = (int) Math.ceil(reach * fft.size());
    int best = 0;
    for (int bin = -limit; bin <= limit; bin++) {
      best = power(bin) > power(best) ? bin : best;
    }
    return refine(spectrum, carriers, (double) best / fft.size(), 1.0 / carriers, turned);
  }

  /** The delay of the first path in the interval with more than this power, or else its end. */
  public double first(double from, double to, double power) {
    for (int bin = (int) Math.ceil(from * fft.size()); bin < to * fft.size(); bin++) {
      if (power(bin) > power) {
        return (double) bin / fft.size();
      }
    }
    return to;
  }

  public double meanPower(double from, double to) {
    int first = (int) Math.ceil(from * fft.size());
    int last = (int) Math.ceil(to * fft.size());
    double sum = 0;
    for (int bin = first; bin <= last; bin++) {
      sum += power(bin);
    }
    return sum / (last - first + 1);
  }

  /** The spectrum of the paths between two delays, unscaled. It spends the profile. */
  public Row gated(double from, double to) {
    bins.clear((int) Math.ceil(to * fft.size()), fft.size() + (int) Math.floor(from * fft.size()));
    fft.forward(bins);
    return bins;
  }

  private double power(int bin) {
    return bins.power(bin & (fft.size() - 1));
  }

  /** Climbs to the top of a main lobe of this width, by parabolas. */
  static Peak refine(Row spectrum, int carriers, double delay, double cell, Row scratch) {
    double top = delay;
    for (double step = cell / 4; step > cell / 100; step /= 4) {
      double before = sum(spectrum, carriers, top - step, scratch).abs();
      double at = sum(spectrum, carriers, top, scratch).abs();
      double after = sum(spectrum, carriers, top + step, scratch).abs();
      top += step * Levels.vertex(before, at, after);
    }
    return new Peak(top, sum(spectrum, carriers, top, scratch));
  }

  private static Complex sum(Row spectrum, int carriers, double delay, Row scratch) {
    ROWS.rotate(spectrum, Tone.through((carriers - 1) / 2.0, Complex.ONE, delay), scratch);
    return ROWS.sum(scratch, 0, carriers);
  }
}
