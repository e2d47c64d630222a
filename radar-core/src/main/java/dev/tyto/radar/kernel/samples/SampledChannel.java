package dev.tyto.radar.kernel.samples;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;

/** A channel that converts a receiver's bytes as it is read. */
final class SampledChannel implements Channel {
  private static final int PROBES = 32;
  private static final int PROBE_SAMPLES = 4096;

  /** A mean within this many standard errors of zero is the broadcast's own, and stays. */
  private static final double DC_ERRORS = 4;

  private final Samples samples;
  private final Complex dc;
  private final double power;
  private final boolean conjugate;
  private final Converter.Scaling scaling;

  private SampledChannel(Samples samples, Complex dc, double power, boolean conjugate) {
    this.samples = samples;
    this.dc = dc;
    this.power = power;
    this.conjugate = conjugate;
    this.scaling = samples.scaling(isLive() ? 1 / Math.sqrt(power) : 0, dc, conjugate);
  }

  static SampledChannel of(Samples samples, Complex dc, double power) {
    return new SampledChannel(samples, dc, power, false);
  }

  static SampledChannel measure(Samples samples, int from, int count, Workspace space) {
    int length = Math.min(count, PROBE_SAMPLES);
    int probes = Math.min(PROBES, count / length);
    Row probe = space.row(length);
    Complex sum = Complex.ZERO;
    double energy = 0;
    for (int i = 0; i < probes; i++) {
      samples.read(from + count / probes * i, length, probe);
      sum = sum.plus(ROWS.sum(probe, 0, length));
      energy += ROWS.energy(probe);
    }
    double taken = probes * length;
    Complex mean = sum.times(1 / taken);
    double variance = energy / taken - mean.power();
    boolean spike = mean.power() * taken > DC_ERRORS * DC_ERRORS * variance;
    // What is left of a constant is the rounding of the floats that summed it.
    boolean constant = variance < 1e-5 * mean.power();
    return new SampledChannel(samples, spike ? mean : Complex.ZERO, constant ? 0 : variance, false);
  }

  @Override
  public SampledChannel mirrored() {
    return new SampledChannel(samples, dc, power, !conjugate);
  }

  @Override
  public boolean isLive() {
    return power > 0 && Double.isFinite(power);
  }

  @Override
  public int count() {
    return samples.count();
  }

  @Override
  public void read(int from, int count, Row out) {
    samples.read(from, count, scaling, out, 0);
    out.clear(count, out.length());
  }
}
