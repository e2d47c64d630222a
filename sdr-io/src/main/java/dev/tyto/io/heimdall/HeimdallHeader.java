package dev.tyto.io.heimdall;

import dev.tyto.io.source.Dates;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The header of a frame from Heimdall, the KrakenSDR's firmware. One whole channel after another
 * follows it.
 *
 * @param type 0 for antenna samples; the others are dummy, ramp, calibration and trigger wait
 * @param endMillis when the frame's last sample was taken
 * @param blockIndex counts the tuner's buffers
 * @param frameIndex counts frames of every type
 * @param overdrive a bit for each channel that clipped
 */
public record HeimdallHeader(
    int type,
    int channels,
    double frequencyHz,
    double sampleRateHz,
    int samples,
    long endMillis,
    int blockIndex,
    int frameIndex,
    int bits,
    int overdrive,
    boolean aligned) {

  static final int BYTES = 1024;
  private static final int SYNC_WORD = 0x2bf7b95a;
  private static final int MAX_CHANNELS = 32;

  /** The firmware's own limit. */
  private static final int MAX_SAMPLES = 1 << 23;

  public static boolean begins(ByteBuffer bytes) {
    return bytes.limit() >= 4 && bytes.order(ByteOrder.LITTLE_ENDIAN).getInt(0) == SYNC_WORD;
  }

  /**
   * Reads a whole header.
   *
   * @param place where it came from, for the message if it is none
   */
  static HeimdallHeader parse(ByteBuffer bytes, String place) {
    if (!begins(bytes)) {
      throw new InputException(place + " does not start with Heimdall's sync word.");
    }
    long millis = bytes.getLong(72);
    HeimdallHeader header =
        new HeimdallHeader(
            bytes.getInt(4),
            bytes.getInt(28),
            (double) bytes.getLong(40),
            (double) bytes.getLong(bytes.getLong(56) != 0 ? 56 : 48),
            bytes.getInt(64),
            millis > 0 && millis < Dates.LATEST.toEpochMilli() ? millis : 0,
            bytes.getInt(80),
            bytes.getInt(84),
            bytes.getInt(100),
            bytes.getInt(104),
            bytes.getInt(236) != 0);
    if (header.samples != 0
        && (Integer.compareUnsigned(header.samples, MAX_SAMPLES) > 0
            || header.channels < 1
            || header.channels > MAX_CHANNELS
            || (header.bits != 8 && header.bits != 32))) {
      throw new InputException(
          "%s claims %s channels of %s samples of %s bits, and a Heimdall frame has at most %s of %s, of 8 or 32."
              .formatted(
                  place, header.channels, header.samples, header.bits, MAX_CHANNELS, MAX_SAMPLES));
    }
    return header;
  }

  boolean hasAntennaSamples() {
    return type == 0 && samples > 0;
  }

  /** Frames taken before the decimator hold the tuner's own bytes. */
  Encoding encoding() {
    return bits == 8 ? new Encoding(true, 'u', 8, false) : Encoding.CF32;
  }

  int channelBytes() {
    return samples * encoding().sampleBytes();
  }
}
