package dev.tyto.radar.signal;

import java.nio.ByteBuffer;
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
}
