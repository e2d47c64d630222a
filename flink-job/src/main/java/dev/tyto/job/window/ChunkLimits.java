package dev.tyto.job.window;

import dev.tyto.radar.signal.SampleFormat;
import dev.tyto.schemas.IqChunk;

/** What any chunk must satisfy, whatever came before it. */
public final class ChunkLimits {
  public static final int MAX_NAME_CHARS = 200;

  /** Four times Kafka's default limit. */
  public static final int MAX_RECORD_BYTES = 4 << 20;

  private static final double MIN_RATE_HZ = 1e3;
  private static final double MAX_RATE_HZ = 1e9;
  private static final double MIN_FREQUENCY_HZ = 1e5;
  private static final double MAX_FREQUENCY_HZ = 1e12;

  /** Indices stay exact in a double, and so in JSON. */
  private static final long MAX_INDEX = 1L << 53;

  /** The year 2200. A time in nanoseconds lands far beyond it. */
  private static final long MAX_MICROS = 7_258_118_400_000_000L;

  private static final double MAX_STREAM_SECONDS = 100 * 365.25 * 86_400;

  private ChunkLimits() {}

  /**
   * Checks an encoded chunk's size.
   *
   * @throws BadChunkException if it is too large
   */
  public static void checkSize(int recordBytes) {
    if (recordBytes > MAX_RECORD_BYTES) {
      throw new BadChunkException(
          "The record has %s bytes, and the limit is 4 MiB; send shorter chunks."
              .formatted(recordBytes));
    }
  }

  /**
   * Checks a receiver's or a stream's name.
   *
   * @throws BadChunkException if it is empty or too long
   */
  public static void checkName(String kind, String name) {
    if (name.isEmpty() || name.length() > MAX_NAME_CHARS) {
      throw new BadChunkException(
          "A %s's name must have 1 to %s characters, not %s."
              .formatted(kind, MAX_NAME_CHARS, name.length()));
    }
  }

  /**
   * The format of a chunk that is within the limits.
   *
   * @throws BadChunkException if it is not
   */
  public static SampleFormat check(IqChunk chunk) {
    checkName("receiver", chunk.getReceiver());
    checkName("stream", chunk.getStream());
    double rateHz = chunk.getSampleRateHz();
    if (!(rateHz >= MIN_RATE_HZ && rateHz <= MAX_RATE_HZ)) {
      throw new BadChunkException(
          "The sample rate, " + rateHz + " Hz, is not between 1 kHz and 1 GHz.");
    }
    if (!(chunk.getFrequencyHz() >= MIN_FREQUENCY_HZ
        && chunk.getFrequencyHz() <= MAX_FREQUENCY_HZ)) {
      throw new BadChunkException(
          "The centre frequency, "
              + chunk.getFrequencyHz()
              + " Hz, is not between 100 kHz and 1 THz.");
    }
    long index = chunk.getFirstSample();
    if (index < 0 || index > MAX_INDEX || index > MAX_STREAM_SECONDS * rateHz) {
      throw new BadChunkException(
          "The sample index, " + index + ", is negative, above 2^53 or a century into the stream.");
    }
    if (chunk.getTimeMicros() < 0 || chunk.getTimeMicros() > MAX_MICROS) {
      throw new BadChunkException(
          "The time, " + chunk.getTimeMicros() + " microseconds, is not between 1970 and 2200.");
    }
    String label = chunk.getFormat();
    SampleFormat format =
        SampleFormat.labelled(label)
            .orElseThrow(
                () ->
                    new BadChunkException(
                        "The format '%.40s' is not cf32_le, ci16_le, ci8 or cu8."
                            .formatted(label)));
    if (chunk.getSamples().remaining() % format.bytesPerSample() != 0) {
      throw new BadChunkException(
          "%s bytes are not a whole number of %s samples."
              .formatted(chunk.getSamples().remaining(), label));
    }
    return format;
  }
}
