package dev.tyto.io.sdrangel;

import dev.tyto.io.array.Numbers;
import dev.tyto.io.array.PairedBytes;
import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.file.SampleFile;
import dev.tyto.io.source.Dates;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.zip.CRC32;

/** A header of 32 bytes that ends in its CRC-32, and then one channel. */
public final class SdriqFile {
  private static final int HEADER_BYTES = 32;

  private SdriqFile() {}

  public static boolean begins(ByteBuffer start) {
    if (start.limit() < HEADER_BYTES) {
      return false;
    }
    CRC32 sum = new CRC32();
    sum.update(start.slice(0, HEADER_BYTES - 4));
    return (int) sum.getValue() == start.getInt(HEADER_BYTES - 4)
        && (start.getInt(20) == 16 || start.getInt(20) == 24);
  }

  public static SampleFile file(Bytes data, ReadContext context) {
    ByteBuffer header = data.at(0, HEADER_BYTES);
    if (!begins(header)) {
      throw InputException.damaged(
          data.name(),
          "its header does not match its checksum, which SDRangel's rescuesdriq can mend");
    }
    int bits = header.getInt(20);
    Encoding stored = new Encoding(false, 'i', bits == 16 ? 16 : 32, false);
    Numbers values = Numbers.packed(() -> data, HEADER_BYTES, stored);
    long count =
        SampleFile.wholeSamples(
            data, data.size() - HEADER_BYTES, 2 * stored.sampleBytes(), 1, context);
    PairedBytes samples = new PairedBytes(values.every(0, 2), values.every(1, 2), count, 0x1p-23);
    // Early versions count the time in seconds, and later ones in milliseconds.
    Instant time = Dates.ofCount((double) header.getLong(12)).orElse(null);
    return new SampleFile(
        data.name(),
        "SDRangel, " + bits + " bits",
        samples,
        samples.encoding(),
        1,
        1,
        (double) Integer.toUnsignedLong(header.getInt(0)),
        List.of(new SampleFile.Span(0, 0, count, (double) header.getLong(4), time)),
        List.of());
  }
}
