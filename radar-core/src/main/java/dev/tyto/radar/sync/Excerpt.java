package dev.tyto.radar.sync;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;

/** A short part of the reference, in which a broadcast's prefixes and pauses are looked for. */
public final class Excerpt {
  /** A channel that fills less of the capture than this may have neighbours in it. */
  private static final double CROWDED_SHARE = 0.6;

  /** The prefix is looked for in steps of this share of its length. */
  private static final int COARSE_STEPS = 8;

  /**
   * Prefixes that repeat with a block's period.
   *
   * @param score the correlation, in standard deviations of what noise would give
   */
  public record Prefixes(Timing timing, int lag, double score) {}

  private final Row samples;
  private final int first;
  private final int count;
  private final double centre;
  private final Row products;
  private int lag;

  /** The centre and the bandwidth are in cycles per sample. */
  public Excerpt(
      Channel channel, int first, int wanted, double centre, double bandwidth, Workspace space) {
    this.first = first;
    this.count = Math.max(0, Math.min(wanted, channel.count() - first));
    this.centre = centre;
    int size = Fft.sizeFor(wanted);
    samples = space.unclearedRow(bandwidth < CROWDED_SHARE ? size : wanted);
    products = space.unclearedRow(wanted);
    channel.read(first, count, samples);
    if (bandwidth < CROWDED_SHARE) {
      Fft fft = space.fft(size);
      fft.forward(samples);
      int from = Math.floorMod((int) ((centre + bandwidth / 2) * size), size);
      int to = from + (int) ((1 - bandwidth) * size);
      samples.clear(from, Math.min(to, size));
      samples.clear(0, Math.max(0, to - size));
      fft.inverse(samples);
      ROWS.scale(samples, Complex.real(1.0 / size), samples);
    }
  }

  /** One past the last sample, counted as the window does. */
  public int end() {
    return first + count;
  }

  /** The mean power of these samples of the window. */
  public double power(int from, int to) {
    return ROWS.dot(samples, samples, from - first, to - first).re() / (to - from);
  }

  /** Where blocks of this shape fit best. The offset is known up to a multiple of 1/lag. */
  public Prefixes findPrefixes(BlockShape shape, double ratio) {
    correlate((int) Math.round(shape.fftSize() * ratio));
    double period = shape.period() * ratio;
    int prefix = Math.max(1, (int) Math.round(shape.prefix() * ratio));
    int blocks = (int) ((count - lag - prefix) / period);
    if (blocks < 1) {
      return new Prefixes(new Timing(first, ratio, centre, 0), lag, 0);
    }
    int coarse = Math.max(1, prefix / COARSE_STEPS);
    int best = bestStart(0, (int) period, coarse, period, prefix, blocks);
    best =
        bestStart(
            Math.max(0, best - coarse),
            Math.min((int) period, best + coarse),
            1,
            period,
            prefix,
            blocks);
    Complex sum = fold(best, period, prefix, blocks);
    double turns = sum.cycles() - centre * lag;
    double offset = centre + (turns - Math.rint(turns)) / lag;
    double noise = power(first, end()) * Math.sqrt((double) blocks * prefix);
    return new Prefixes(
        new Timing(first + best + prefix, ratio, offset, 0),
        lag,
        noise > 0 ? sum.abs() / noise : 0);
  }

  /** Makes products[t] the sum of x[u + lag] · conj(x[u]) over u up to t. */
  private void correlate(int wanted) {
    if (wanted == lag) {
      return;
    }
    lag = wanted;
    double re = 0;
    double im = 0;
    for (int t = 0; t < count - lag; t++) {
      re += samples.re(t + lag) * samples.re(t) + samples.im(t + lag) * samples.im(t);
      im += samples.im(t + lag) * samples.re(t) - samples.re(t + lag) * samples.im(t);
      products.set(t, (float) re, (float) im);
    }
  }

  private int bestStart(int from, int to, int step, double period, int prefix, int blocks) {
    int best = from;
    double highest = 0;
    for (int start = from; start < to; start += step) {
      double power = fold(start, period, prefix, blocks).power();
      if (power > highest) {
        highest = power;
        best = start;
      }
    }
    return best;
  }

  private Complex fold(int start, double period, int prefix, int blocks) {
    double re = 0;
    double im = 0;
    for (int block = 0; block < blocks; block++) {
      int before = start + (int) (block * period + 0.5) - 1;
      re += products.re(before + prefix) - (before < 0 ? 0 : products.re(before));
      im += products.im(before + prefix) - (before < 0 ? 0 : products.im(before));
    }
    return new Complex(re, im);
  }
}
