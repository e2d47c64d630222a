package dev.tyto.radar.sync;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;
import org.jspecify.annotations.Nullable;

/**
 * From samples to a block's carriers, with no resampler. Where the carriers fall on an FFT's bins
 * it is that FFT, and otherwise a chirp-z transform. A block's fractional position is a phase ramp
 * afterwards: see {@link #alignment}.
 */
public final class BlockTransform {
  /** An outermost carrier this far off its bin leaks −29 dB on average, alike in both channels. */
  private static final double PLAIN_CARRIER_ERROR = 0.035;

  /** A filter's ringing comes before its peak, so the window starts this far inside the prefix. */
  private static final double MAX_BACKOFF = 32;

  /** Soft edges keep carriers orthogonal over a length that is no whole number of samples. */
  private static final double MAX_TAPER = 8;

  /** Bluestein's three factors: before the convolution, its spectrum, and after it. */
  private record Chirps(Row before, Row spectrum, Row after) {}

  private final BlockShape shape;
  private final double useful;
  private final double offset;
  private final double lead;
  private final int samples;
  private final Fft fft;
  private final Row buffer;
  private final @Nullable Chirps chirps;

  public BlockTransform(BlockShape shape, Timing timing, Workspace space) {
    this.shape = shape;
    useful = shape.fftSize() * timing.ratio();
    offset = timing.offset();
    double slack = shape.prefix() * timing.ratio() / 16;
    boolean plain =
        Fft.sizeFor(shape.fftSize()) == shape.fftSize()
            && Math.abs(timing.ratio() - 1) * shape.carriers() / 2 <= PLAIN_CARRIER_ERROR;
    double taper = plain ? 0 : Math.max(1, Math.min(MAX_TAPER, slack));
    lead = timing.earlySamples() + Math.min(MAX_BACKOFF, slack) + Math.max(0, taper - 1);
    samples = plain ? shape.fftSize() : (int) Math.ceil(useful + taper - 0.5);
    fft = space.fft(plain ? samples : Fft.tightSizeFor(samples + shape.carriers() - 1));
    buffer = space.unclearedRow(fft.size());
    chirps = plain ? null : chirps(taper, space);
  }

  /** The block's length without its prefix: one over the carrier spacing. */
  public double usefulSamples() {
    return useful;
  }

  public int windowSamples() {
    return samples;
  }

  /** The first sample to transform, for a block at this position. */
  public int windowStart(double position) {
    return (int) Math.round(position - lead);
  }

  public void transform(Channel channel, int start, Row out) {
    channel.read(start, samples, buffer);
    if (chirps == null) {
      ROWS.rotate(buffer, new Tone(Complex.real(1 / Math.sqrt(useful)), -offset), buffer);
      fft.forward(buffer);
      buffer.unwrapTo(shape.firstCarrier(), out, shape.carriers());
      out.clear(shape.carriers(), out.length());
    } else {
      ROWS.multiply(buffer, chirps.before(), buffer);
      fft.forward(buffer);
      ROWS.multiply(buffer, chirps.spectrum(), buffer);
      fft.inverse(buffer);
      ROWS.multiply(buffer, chirps.after(), out);
    }
  }

  /** Turns the carriers of a window into those of its block, with a path there at zero delay. */
  public Tone alignment(int start, double position, Complex gain) {
    return Tone.through(
        -shape.firstCarrier(),
        gain.times(Complex.turn(-offset * start)),
        (position - start) / useful);
  }

  private Chirps chirps(double taper, Workspace space) {
    int size = fft.size();
    Chirps made = new Chirps(space.row(size), space.row(size), space.row(shape.carriers()));
    for (int t = 0; t < Math.max(samples, shape.carriers()); t++) {
      Complex chirp = Complex.turn(-(double) t * t / (2 * useful));
      if (t < samples) {
        double window = edge((t + 0.5) / taper) - edge((t + 0.5 - useful) / taper);
        made.before().set(t, chirp.times(window));
        made.spectrum().set((size - t) % size, chirp.conj());
      }
      if (t < shape.carriers()) {
        made.spectrum().set(t, chirp.conj());
        made.after().set(t, chirp.times(1 / (size * Math.sqrt(useful))));
      }
    }
    Tone mixer = new Tone(Complex.ONE, -offset - shape.firstCarrier() / useful);
    ROWS.rotate(made.before(), mixer, made.before());
    fft.forward(made.spectrum());
    return made;
  }

  /** Rises from 0 to 1 as x does. */
  private static double edge(double x) {
    return x <= 0 ? 0 : x >= 1 ? 1 : (1 - Complex.turn(x / 2).re()) / 2;
  }
}
