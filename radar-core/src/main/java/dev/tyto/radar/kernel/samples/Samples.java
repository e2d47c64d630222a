package dev.tyto.radar.kernel.samples;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An unbroken run of one channel's samples, left in the buffers that they arrived in. */
public final class Samples {
  private final SampleFormat format;
  private final ByteBuffer[] pieces;
  private final int[] starts;

  /**
   * Nothing is copied.
   *
   * @param pieces array-backed buffers of whole samples, from position to limit, in order
   */
  public Samples(SampleFormat format, List<ByteBuffer> pieces) {
    this.format = format;
    this.pieces =
        pieces.stream()
            .filter(ByteBuffer::hasRemaining)
            .map(ByteBuffer::slice)
            .toArray(ByteBuffer[]::new);
    this.starts = new int[this.pieces.length + 1];
    for (int i = 0; i < this.pieces.length; i++) {
      starts[i + 1] = starts[i] + this.pieces[i].remaining() / format.bytesPerSample();
    }
  }

  public SampleFormat format() {
    return format;
  }

  public int count() {
    return starts[pieces.length];
  }

  /** The same bytes in another format of the same width. */
  public Samples as(SampleFormat other) {
    return new Samples(other, List.of(pieces));
  }

  /** Those from one index up to another, in the same buffers. */
  public Samples slice(int from, int to) {
    List<ByteBuffer> parts = new ArrayList<>();
    int size = format.bytesPerSample();
    for (int i = 0; i < pieces.length; i++) {
      int first = Math.max(from, starts[i]);
      int end = Math.min(to, starts[i + 1]);
      if (first < end) {
        parts.add(pieces[i].slice((first - starts[i]) * size, (end - first) * size));
      }
    }
    return new Samples(format, parts);
  }

  /** Reads with full scale at ±1. Samples outside the run read as zero. */
  public void read(int from, int count, Row out) {
    read(from, count, scaling(1, Complex.ZERO, false), out, 0);
  }

  /** The scaling to gain · (x − dc), with x at a full scale of ±1, conjugated if asked. */
  Converter.Scaling scaling(double gain, Complex dc, boolean conjugate) {
    double unit = 1.0 / format.fullScale();
    double zero = format == SampleFormat.CU8 ? 127.5 * unit : 0;
    double gainIm = conjugate ? -gain : gain;
    return new Converter.Scaling(
        (float) (gain * unit),
        (float) (gainIm * unit),
        (float) (-gain * (zero + dc.re())),
        (float) (-gainIm * (zero + dc.im())));
  }

  void read(int from, int count, Converter.Scaling scaling, Row out, int at) {
    int done = Math.min(count, Math.max(0, -from));
    out.clear(at, at + done);
    int found = Arrays.binarySearch(starts, Math.max(0, from));
    for (int i = found < 0 ? -found - 2 : found; i < pieces.length && done < count; i++) {
      int skip = from + done - starts[i];
      int run = Math.min(count - done, starts[i + 1] - starts[i] - skip);
      int position = pieces[i].arrayOffset() + skip * format.bytesPerSample();
      Converter.BEST.convert(format, pieces[i].array(), position, run, scaling, out, at + done);
      done += run;
    }
    out.clear(at + done, at + count);
  }
}
