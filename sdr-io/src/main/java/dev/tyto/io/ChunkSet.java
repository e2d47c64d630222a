package dev.tyto.io;

import dev.tyto.io.source.InputRequest;
import dev.tyto.schemas.IqChunk;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;

/**
 * The same span of all channels. A stream ends with an empty set that is marked last.
 *
 * @param reference one of the elements, if the array holds the reference's channel
 * @param elements the surveillance channel, or an array's, which name their channels
 */
public record ChunkSet(IqChunk reference, List<IqChunk> elements, int sampleCount) {

  /** From a chunk for each of the wanted channels. An array's are given their channels' numbers. */
  public static ChunkSet of(InputRequest.Channels channels, List<IqChunk> all, int sampleCount) {
    List<IqChunk> elements = all.subList(all.size() - channels.elements().size(), all.size());
    for (int e = 0; channels.isArray() && e < elements.size(); e++) {
      elements.get(e).setChannel(channels.elements().get(e));
    }
    return new ChunkSet(
        all.get(channels.wanted().indexOf(channels.reference())), elements, sampleCount);
  }

  /** Whether the reference has an antenna of its own, and so is sent beside the elements. */
  public boolean hasOwnReference() {
    return reference.getChannel() == null;
  }

  /** Each channel's chunk, once. */
  public List<IqChunk> all() {
    return hasOwnReference()
        ? Stream.concat(Stream.of(reference), elements.stream()).toList()
        : elements;
  }

  /** One past the last sample's index in its stream. */
  public long endSample() {
    return reference.getFirstSample() + sampleCount;
  }

  /** The empty set that ends the stream after this one. */
  public ChunkSet ending() {
    return new ChunkSet(ending(reference), elements.stream().map(this::ending).toList(), 0);
  }

  public double seconds() {
    return sampleCount / reference.getSampleRateHz();
  }

  private IqChunk ending(IqChunk chunk) {
    return new IqChunk(
        chunk.getReceiver(),
        chunk.getStream(),
        endSample(),
        chunk.getTimeMicros() + Math.round(seconds() * 1e6),
        chunk.getSampleRateHz(),
        chunk.getFrequencyHz(),
        chunk.getFormat(),
        true,
        ByteBuffer.allocate(0),
        chunk.getChannel());
  }
}
