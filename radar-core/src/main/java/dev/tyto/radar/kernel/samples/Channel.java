package dev.tyto.radar.kernel.samples;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;

/** One antenna's samples, read without their DC and at a power of about 1. */
public interface Channel {
  /** With its DC and its power, at a full scale of ±1, as they are already known. */
  static Channel of(Samples samples, Complex dc, double power) {
    return SampledChannel.of(samples, dc, power);
  }

  /** Measures DC and power on short runs spread over the span. */
  static Channel measure(Samples samples, int from, int count, Workspace space) {
    return SampledChannel.measure(samples, from, count, space);
  }

  int count();

  /** Fills the row: these samples, then zeros. Samples outside the window are zero too. */
  void read(int from, int count, Row out);

  /** False if the samples are constant, or not numbers. */
  default boolean isLive() {
    return true;
  }

  /** The channel with each sample so many places earlier. */
  default Channel advanced(int samples) {
    Channel plain = this;
    return samples == 0
        ? this
        : new Channel() {
          @Override
          public int count() {
            return plain.count();
          }

          @Override
          public void read(int from, int count, Row out) {
            plain.read(from + samples, count, out);
          }
        };
  }

  /** The channel as it would be with I and Q exchanged. */
  default Channel mirrored() {
    Channel plain = this;
    return new Channel() {
      @Override
      public int count() {
        return plain.count();
      }

      @Override
      public void read(int from, int count, Row out) {
        plain.read(from, count, out);
        for (int n = 0; n < count; n++) {
          out.set(n, out.re(n), -out.im(n));
        }
      }
    };
  }
}
