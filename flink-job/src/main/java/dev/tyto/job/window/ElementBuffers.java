package dev.tyto.job.window;

import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.schemas.IqChunk;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The waiting samples of the surveillance antenna's elements, and when to stop waiting for one.
 *
 * <p>An array's elements share a partition. An element is given up by the order of their chunks
 * alone, never by a clock or by the reference, so a replay leaves out the same ones.
 */
final class ElementBuffers {
  /** The channel of an antenna that is no array. */
  private static final int LONE = -1;

  private static final long NEVER = Long.MAX_VALUE;

  private static final class Element {
    final ChannelBuffer buffer = new ChannelBuffer();

    /** Where the others' first new chunk began since this one last sent any. */
    long quietFrom = NEVER;
  }

  /** By channel, in the array's order. */
  private Map<Integer, Element> elements = new LinkedHashMap<>();

  /** Takes the settings' elements, and keeps the samples of those that stay. */
  void arrange(@Nullable AntennaArray array) {
    Map<Integer, Element> arranged = new LinkedHashMap<>();
    for (int channel : array == null ? List.of(LONE) : array.channels()) {
      arranged.put(channel, elements.getOrDefault(channel, new Element()));
    }
    elements = arranged;
  }

  List<ChannelBuffer> buffers() {
    return elements.values().stream().map(element -> element.buffer).toList();
  }

  /** Those that {@link #note} gives up, and nothing else may: all of an array, and no lone one. */
  List<ChannelBuffer> selfTimed() {
    return elements.size() > 1 ? buffers() : List.of();
  }

  /** That of a chunk which {@link ChunkCheck#checkPlace} has let through. */
  ChannelBuffer bufferOf(IqChunk chunk) {
    return elementOf(chunk).buffer;
  }

  /**
   * Notes a chunk before it is added. One that leads the array closes the holes that it is too far
   * past, and gives up the elements that have been quiet for as long, until they send again.
   */
  void note(IqChunk chunk, long stop, long reorderSamples) {
    long first = chunk.getFirstSample();
    if (elements.size() > 1 && buffers().stream().allMatch(buffer -> stop >= buffer.frontier())) {
      for (Element element : elements.values()) {
        element.quietFrom = Math.min(element.quietFrom, first);
        boolean stopped = first - element.quietFrom > reorderSamples;
        element.buffer.giveUpBefore(stopped ? first : first - reorderSamples);
      }
    }
    elementOf(chunk).quietFrom = NEVER;
  }

  void copyFrom(ElementBuffers other) {
    other.elements.forEach(
        (channel, element) -> {
          Element copy = new Element();
          copy.buffer.copyFrom(element.buffer);
          copy.quietFrom = element.quietFrom;
          elements.put(channel, copy);
        });
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(elements.size());
    for (Map.Entry<Integer, Element> entry : elements.entrySet()) {
      out.writeInt(entry.getKey());
      out.writeLong(entry.getValue().quietFrom);
      entry.getValue().buffer.write(out);
    }
  }

  /** The first version knew no arrays. */
  void read(DataInput in, int version) throws IOException {
    for (int left = version > 1 ? in.readInt() : 1; left > 0; left--) {
      Element element = new Element();
      elements.put(version > 1 ? in.readInt() : LONE, element);
      element.quietFrom = version > 1 ? in.readLong() : NEVER;
      element.buffer.read(in, version);
    }
  }

  private Element elementOf(IqChunk chunk) {
    return Objects.requireNonNull(
        elements.get(Objects.requireNonNullElse(chunk.getChannel(), LONE)));
  }
}
