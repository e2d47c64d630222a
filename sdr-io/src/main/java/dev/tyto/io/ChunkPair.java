package dev.tyto.io;

import dev.tyto.schemas.IqChunk;
import java.nio.ByteBuffer;

/** The same span of both channels. A stream ends with an empty pair that is marked last. */
public record ChunkPair(IqChunk reference, IqChunk surveillance, int sampleCount) {

  /** One past the last sample's index in its stream. */
  public long endSample() {
    return reference.getFirstSample() + sampleCount;
  }

  /** The empty pair that ends the stream after this one. */
  public ChunkPair ending() {
    IqChunk empty =
        new IqChunk(
            reference.getReceiver(),
            reference.getStream(),
            endSample(),
            reference.getTimeMicros() + Math.round(seconds() * 1e6),
            reference.getSampleRateHz(),
            reference.getFrequencyHz(),
            reference.getFormat(),
            true,
            ByteBuffer.allocate(0));
    return new ChunkPair(empty, empty, 0);
  }

  public double seconds() {
    return sampleCount / reference.getSampleRateHz();
  }
}
