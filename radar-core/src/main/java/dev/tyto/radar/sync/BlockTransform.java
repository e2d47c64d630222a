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

  /** The conjugate spectrum of Bluestein's convolution, and his factor after it. */
  private record Chirps(Row spectrum, Row after) {}

  private final BlockShape shape;
  private final double useful;
  private final double offset;
  private final double lead;
  private final int samples;
  private final Fft fft;
  private final Row buffer;
  private final @Nullable Chirps chirps;

  /** The conjugate of what the samples are multiplied by before their FFT. */
  private final Row mixer;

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
    mixer = space.row(samples);
    chirps = plain ? null : chirps(taper, space);
    if (plain) {
      mixer.fill(0, samples, Complex.real(1 / Math.sqrt(useful)));
    }
    ROWS.rotate(
        mixer, new Tone(Complex.ONE, offset + (plain ? 0 : shape.firstCarrier() / useful)), mixer);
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
    channel.read(start, samples, buffer.head(samples));
    fft.forward(buffer, 0, mixer, buffer);
    if (chirps == null) {
      buffer.unwrapTo(shape.firstCarrier(), out, shape.carriers());
      out.clear(shape.carriers(), out.length());
    } else {
      // The conjugate's transform is the conjugate of the inverse transform.
      fft.forward(chirps.spectrum(), 0, buffer, buffer);
      ROWS.multiplyConj(chirps.after(), 0, buffer, out);
    }
  }

  /** Turns the carriers of a window into those of its block, with a path there at zero delay. */
  public Tone alignment(int start, double position, Complex gain) {
    return Tone.through(
        -shape.firstCarrier(),
        gain.times(Complex.turn(-offset * start)),
        (position - start) / useful);
  }

  /** Also puts the first chirp into the mixer. */
  private Chirps chirps(double taper, Workspace space) {
    int size = fft.size();
    Chirps made = new Chirps(space.row(size), space.row(shape.carriers()));
    for (int t = 0; t < Math.max(samples, shape.carriers()); t++) {
      Complex chirp = Complex.turn(-(double) t * t / (2 * useful));
      if (t < samples) {
        double window = edge((t + 0.5) / taper) - edge((t + 0.5 - useful) / taper);
        mixer.set(t, chirp.conj().times(window));
        made.spectrum().set(t, chirp);
      }
      if (t < shape.carriers()) {
        made.spectrum().set((size - t) % size, chirp);
        made.after().set(t, chirp.times(1 / (size * Math.sqrt(useful))));
      }
    }

    fft.forward(made.spectrum());
    return made;
  }

  /** Rises from 0 to 1 as x does. */
  private static double edge(double x) {
    return x <= 0 ? 0 : x >= 1 ? 1 : (1 - Complex.turn(x / 2).re()) / 2;
  }
}
