package dev.tyto.radar.inspect.tuner;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Welch;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;

/**
 * The Wiener filter h from the reference to the surveillance, applied by overlap and save. Of each
 * segment only the middle half is valid, and those halves follow each other without a gap.
 */
final class StaticPaths {
  /** Long against the delays of clutter, so that the window loses none of it. */
  private static final double SEGMENT_SECONDS = 6e-3;

  /** The filter takes one part in so many of the noise for signal. */
  private static final int MIN_SEGMENTS = 32;

  static final int MIN_SAMPLES = 256 * MIN_SEGMENTS;

  private final Channel reference;
  private final Channel surveillance;
  private final int skewSamples;
  private final Fft fft;
  private final Row response;

  StaticPaths(Channel reference, Channel surveillance, int skewSamples, double rateHz) {
    this.reference = reference;
    this.surveillance = surveillance;
    this.skewSamples = skewSamples;
    int size =
        Math.min(
            Fft.sizeFor(SEGMENT_SECONDS * rateHz), Integer.highestOneBit(count() / MIN_SEGMENTS));
    fft = new Fft(size);
    Welch welch = new Welch(size, new Workspace());
    Row x = new Row(size);
    Row y = new Row(size);
    for (int segment = 0; segment < segments(); segment++) {
      read(segment * size / 2, x, y);
      welch.add(x, y, 1);
    }
    response = new Row(size);
    for (int k = 0; k < size; k++) {
      double power = (double) welch.ofFirst[k] * size;
      response.set(k, welch.cross.get(k).times(power > 0 ? 1 / power : 0));
    }
  }

  /** How many samples the two channels have in common. */
  int count() {
    return reference.count() - Math.abs(skewSamples);
  }

  int size() {
    return fft.size();
  }

  /** They begin half a size apart. */
  int segments() {
    return 2 * count() / size() - 1;
  }

  /** Fills both rows, with the skew taken out. */
  void read(int from, Row x, Row y) {
    int start = from + Math.max(0, -skewSamples);
    reference.read(start, x.length(), x);
    surveillance.read(start + skewSamples, y.length(), y);
  }

  /** A segment becomes h ∗ itself. */
  void filter(Row segment) {
    fft.forward(segment);
    ROWS.multiply(segment, response, segment);
    fft.inverse(segment);
  }
}
