package dev.tyto.io.file;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.ReadContext;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One file of samples, whatever its layout.
 *
 * @param data null if only the metadata is there
 * @param blockSamples how many samples of one channel come before the next channel's
 * @param spans at least one, in the file's order
 */
public record SampleFile(
    String name,
    String layout,
    @Nullable Bytes data,
    Encoding encoding,
    int channels,
    int blockSamples,
    @Nullable Double sampleRateHz,
    List<Span> spans,
    List<String> lacks) {

  public static final int MAX_CHANNELS = 1024;

  /** The length of a span that lasts as long as its pipe. */
  public static final long ENDLESS = 1L << 52;

  /**
   * Samples that lie together in the file and were taken without a break.
   *
   * @param index the first one's place in the receiver's stream
   */
  public record Span(
      long byteOffset,
      long index,
      long count,
      @Nullable Double frequencyHz,
      @Nullable Instant time) {

    public long end() {
      return index + count;
    }
  }

  /** The size of one sample of every channel. */
  int frameBytes() {
    return channels * encoding.sampleBytes();
  }

  /** How many whole samples of each channel lie in so many bytes, with a warning for the rest. */
  public static long wholeSamples(
      Bytes data, long bytes, int frameBytes, int block, ReadContext context) {
    if (data.size() == Bytes.UNKNOWN) {
      return ENDLESS;
    }
    long rest = Math.max(bytes, 0) % ((long) frameBytes * block);
    if (rest != 0) {
      context.warn(cutOff(data, rest, block));
    }
    return (Math.max(bytes, 0) - rest) / frameBytes;
  }

  static String cutOff(Bytes data, long restBytes, int block) {
    return "%s is cut off in mid-%s, so its last %s left out."
        .formatted(
            data.name(),
            block == 1 ? "sample" : "block",
            restBytes == 1 ? "byte is" : restBytes + " bytes are");
  }
}
