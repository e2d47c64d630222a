package dev.tyto.io.array;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.source.Encoding;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Real numbers that lie at even steps in some bytes.
 *
 * @param source gives each reader bytes of its own, since some can only be read forwards
 * @param type a real one; unlike a sample's, an integer may have 64 bits
 */
public record Numbers(Supplier<Bytes> source, long offset, long stride, Encoding type) {
  /** One straight after another. */
  public static Numbers packed(Supplier<Bytes> source, long offset, Encoding type) {
    return new Numbers(source, offset, type.sampleBytes(), type);
  }

  /** Empty unless it is a float of 32 or 64 bits, or an integer of 8 to 64. */
  public static Optional<Encoding> type(char kind, int bytes, boolean bigEndian) {
    boolean known =
        Integer.bitCount(bytes) == 1 && bytes > 0 && bytes <= 8 && (kind != 'f' || bytes >= 4);
    return known
        ? Optional.of(new Encoding(false, kind, 8 * bytes, bigEndian && bytes > 1))
        : Optional.empty();
  }

  /** From the one at this index on, with so many to a step. */
  public Numbers every(long first, long step) {
    return new Numbers(source, offset + first * stride, stride * step, type);
  }

  /** How many of them lie in so many bytes. */
  long within(long bytes) {
    return Math.max(0, Math.floorDiv(bytes - offset - type.sampleBytes(), stride) + 1);
  }

  /** NaN if the bytes end before it. */
  double first() {
    try (Bytes data = source.get()) {
      ByteBuffer bytes = data.at(offset, type.sampleBytes());
      return bytes.limit() < type.sampleBytes() ? Double.NaN : value(bytes, 0);
    }
  }

  /** The number at this byte, unscaled. */
  double value(ByteBuffer bytes, int at) {
    bytes.order(type.bigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    if (type.kind() == 'f') {
      return type.bits() == 32 ? bytes.getFloat(at) : bytes.getDouble(at);
    }
    long signed =
        switch (type.bits()) {
          case 8 -> bytes.get(at);
          case 16 -> bytes.getShort(at);
          case 32 -> bytes.getInt(at);
          default -> bytes.getLong(at);
        };
    return (double) (type.kind() == 'u' ? signed & -1L >>> (64 - type.bits()) : signed);
  }
}
