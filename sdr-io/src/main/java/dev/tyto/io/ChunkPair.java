package dev.tyto.io;

import dev.tyto.schemas.IqChunk;

/** The same span of both channels. A stream ends with an empty pair that is marked last. */
public record ChunkPair(IqChunk reference, IqChunk surveillance, int sampleCount) {

  /** One past the last sample's index in its stream. */
  public long endSample() {
    return reference.getFirstSample() + sampleCount;
  }

  public double seconds() {
    return sampleCount / reference.getSampleRateHz();
  }
}
