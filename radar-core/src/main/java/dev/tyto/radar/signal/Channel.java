package dev.tyto.radar.signal;

import static dev.tyto.radar.signal.Kernels.ROWS;

/** One antenna's samples, read without their DC and at a power of about 1. */
public final class Channel {
  private static final int PROBES = 32;
  private static final int PROBE_SAMPLES = 4096;

  /** A mean within this many standard errors of zero is the broadcast's own, and stays. */
  private static final double DC_ERRORS = 4;

  private final Samples samples;
  private final Complex dc;
  private final double power;
  private final boolean conjugate;
  private final Converter.Scaling scaling;

  private Channel(Samples samples, Complex dc, double power, boolean conjugate) {
    this.samples = samples;
    this.dc = dc;
    this.power = power;
    this.conjugate = conjugate;
    this.scaling = samples.scaling(isLive() ? 1 / Math.sqrt(power) : 0, dc, conjugate);
  }

  /** With its DC and its power, at a full scale of ±1, as they are already known. */
  public static Channel of(Samples samples, Complex dc, double power) {
    return new Channel(samples, dc, power, false);
  }

  /** Measures DC and power on short runs spread over the span. */
  public static Channel measure(Samples samples, int from, int count, Workspace space) {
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
    return new Channel(samples, spike ? mean : Complex.ZERO, constant ? 0 : variance, false);
  }

  /** The channel as it would be with I and Q exchanged. */
  public Channel mirrored() {
    return new Channel(samples, dc, power, !conjugate);
  }

  /** False if the samples are constant, or not numbers. */
  public boolean isLive() {
    return power > 0 && Double.isFinite(power);
  }

  public int count() {
    return samples.count();
  }

  /** Fills the row: these samples, then zeros. Samples outside the window are zero too. */
  public void read(int from, int count, Row out) {
    samples.read(from, count, scaling, out, 0);
    out.clear(count, out.length());
  }
}
