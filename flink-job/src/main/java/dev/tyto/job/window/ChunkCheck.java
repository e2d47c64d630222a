package dev.tyto.job.window;

import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.schemas.IqChunk;
import dev.tyto.schemas.codec.Limits;
import org.jspecify.annotations.Nullable;

/** What any chunk must satisfy, whatever came before it. */
public final class ChunkCheck {
  private ChunkCheck() {}

  /**
   * Checks an encoded chunk's size.
   *
   * @throws BadChunkException if it is too large
   */
  public static void checkSize(int recordBytes) {
    if (recordBytes > Limits.MAX_RECORD_BYTES) {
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
    if (name.isEmpty() || name.length() > Limits.MAX_NAME_CHARS) {
      throw new BadChunkException(
          "A %s's name must have 1 to %s characters, not %s."
              .formatted(kind, Limits.MAX_NAME_CHARS, name.length()));
    }
  }

  /**
   * Checks that the receiver's settings have an antenna for a chunk.
   *
   * @throws BadChunkException if not
   */
  static void checkPlace(Channel topic, IqChunk chunk, @Nullable AntennaArray array) {
    Integer channel = chunk.getChannel();
    if (topic == Channel.REFERENCE) {
      if (array != null && array.holdsReference()) {
        throw new BadChunkException(
            "The chunk is of a reference antenna, but the job's --elements include the reference's channel; give the sender and the job the same elements and channels.");
      }
    } else if (array == null
        ? channel != null
        : channel == null || !array.channels().contains(channel)) {
      throw new BadChunkException(
          "The chunk is %s, but the job has %s for this receiver; give the sender and the job the same --elements."
              .formatted(
                  channel == null
                      ? "of a single surveillance antenna"
                      : "of an array's channel " + channel,
                  array == null ? "no complete array" : "the elements " + array.channels()));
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
    if (!Limits.RATE.holds(rateHz)) {
      throw new BadChunkException(
          "The sample rate, "
              + rateHz
              + " Hz, is not between %s and %s.".formatted(Limits.RATE.min(), Limits.RATE.max()));
    }
    if (!Limits.FREQUENCY.holds(chunk.getFrequencyHz())) {
      throw new BadChunkException(
          "The centre frequency, "
              + chunk.getFrequencyHz()
              + " Hz, is not between %s and %s."
                  .formatted(Limits.FREQUENCY.min(), Limits.FREQUENCY.max()));
    }
    long index = chunk.getFirstSample();
    if (index < 0 || index > Limits.MAX_INDEX || index > Limits.MAX_STREAM_SECONDS * rateHz) {
      throw new BadChunkException(
          "The sample index, " + index + ", is negative, above 2^53 or a century into the stream.");
    }
    if (chunk.getTimeMicros() < 0 || chunk.getTimeMicros() > Limits.MAX_MICROS) {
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
