package dev.tyto.radar.simulate.broadcast;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.simulate.scene.Scene;

/** An FM station: exp(i2π∫f dt), with the phase interpolated to the receiver's instants. */
final class FmAir implements Air {
  private static final double CHANNEL_HZ = 200e3;
  private static final int ANGLES = 4096;
  private static final Row CIRCLE = new Row(ANGLES);

  static {
    for (int i = 0; i < ANGLES; i++) {
      CIRCLE.set(i, Complex.turn((double) i / ANGLES));
    }
  }

  private final Multiplex multiplex;
  private final double knotsPerSample;
  private final double offsetPerSample;
  private final double bandwidthHz;
  private final double amplitude;
  private final Row ring;

  /**
   * The phase in cycles at four instants of the multiplex; the sample lies between the inner two.
   */
  private final double[] knots = new double[4];

  private double between;
  private long end;

  FmAir(Multiplex multiplex, Scene.Receiver receiver, long first, int keptSamples) {
    this.multiplex = multiplex;
    double rateHz = receiver.sampleRateHz() * (1 + receiver.clockPpm() * 1e-6);
    knotsPerSample = Multiplex.RATE_HZ / rateHz;
    offsetPerSample = receiver.offsetHz() / rateHz;
    // The receiver's filter stops a station that lies outside the capture.
    bandwidthHz = Math.abs(offsetPerSample) < 0.5 ? Math.min(CHANNEL_HZ, rateHz) : 0;
    amplitude = Math.sqrt(bandwidthHz / rateHz);
    ring = new Row(keptSamples);
    end = first;
  }

  @Override
  public double bandwidthHz() {
    return bandwidthHz;
  }

  @Override
  public void read(long first, Row out) {
    for (int at = Math.floorMod(end, ring.length()); end < first + out.length(); end++) {
      double angle = (nextCycles() + offsetPerSample * end) * ANGLES;
      double nearest = Math.rint(angle);
      double rest = (angle - nearest) * (2 * Math.PI / ANGLES);
      int i = (int) ((long) nearest & (ANGLES - 1));
      ring.set(
          at,
          (float) (amplitude * (CIRCLE.re(i) - rest * CIRCLE.im(i))),
          (float) (amplitude * (CIRCLE.im(i) + rest * CIRCLE.re(i))));
      at = at + 1 == ring.length() ? 0 : at + 1;
    }
    ring.unwrapTo(Math.floorMod(first, ring.length()), out, out.length());
  }

  /** A cubic B-spline, whose images of the stereo subcarrier are 68 dB down. */
  private double nextCycles() {
    for (between += knotsPerSample; between >= 1; between--) {
      System.arraycopy(knots, 1, knots, 0, 3);
      knots[3] += multiplex.nextDeviationHz() / Multiplex.RATE_HZ;
    }
    double u = between;
    double v = 1 - u;
    return (knots[0] * v * v * v
            + knots[1] * (4 - 3 * u * u * (1 + v))
            + knots[2] * (4 - 3 * v * v * (1 + u))
            + knots[3] * u * u * u)
        / 6;
  }
}
