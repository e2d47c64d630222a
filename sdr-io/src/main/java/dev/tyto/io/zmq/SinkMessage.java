package dev.tyto.io.zmq;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * One message of a sink. With Pass Tags, a header and the stream's tags come before the items.
 *
 * @param offset how many items the sink sent before these, or null without the header
 * @param stamp its last rx_time tag, which a USRP's source sets at its start and after an overflow
 */
record SinkMessage(@Nullable Long offset, @Nullable Stamp stamp, ByteBuffer items) {
  private static final int HEADER_BYTES = 19;
  private static final int MAX_DEPTH = 100;

  /** The sizes in a uniform vector: u8, s8, u16, s16, u32, s32, u64, s64, f32, f64, c32, c64. */
  private static final int[] UNIFORM_BYTES = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 8, 16};

  // The types of GNU Radio's serialised values, its PMTs.
  private static final int TRUE = 0;
  private static final int FALSE = 1;
  private static final int SYMBOL = 2;
  private static final int INT32 = 3;
  private static final int DOUBLE = 4;
  private static final int COMPLEX = 5;
  private static final int NULL = 6;
  private static final int PAIR = 7;
  private static final int VECTOR = 8;
  private static final int DICT = 9;
  private static final int UNIFORM_VECTOR = 10;
  private static final int UINT64 = 11;
  private static final int TUPLE = 12;
  private static final int INT64 = 13;

  /** The time of the item at this offset. */
  record Stamp(long offset, long seconds, double fraction) {
    /** How many items are lost between an earlier stamp and this one. */
    double lostSince(Stamp earlier, double rateHz) {
      return ((double) (seconds - earlier.seconds) + fraction - earlier.fraction) * rateHz
          - (double) (offset - earlier.offset);
    }
  }

  static SinkMessage plain(byte[] bytes) {
    return new SinkMessage(null, null, ByteBuffer.wrap(bytes));
  }

  /**
   * Samples can begin with the magic number too, but hardly with a small count of tags after it.
   */
  static boolean hasHeader(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    return bytes.length >= HEADER_BYTES
        && in.getShort(0) == 0x5ff0
        && in.get(2) == 1
        && in.getLong(3) >>> 56 == 0
        && Long.compareUnsigned(in.getLong(11), bytes.length) < 0;
  }

  static SinkMessage tagged(byte[] bytes) throws IOException {
    if (!hasHeader(bytes)) {
      throw damaged();
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).position(3);
    try {
      // The header is in the sender's byte order, and the values in the network's.
      long offset = Long.reverseBytes(in.getLong());
      Stamp stamp = null;
      for (long tags = Long.reverseBytes(in.getLong()); tags > 0; tags--) {
        long at = Long.reverseBytes(in.getLong());
        ByteBuffer key = value(in);
        ByteBuffer value = value(in);
        value(in);
        if (ISO_8859_1.decode(key).toString().equals("\2\0\7rx_time") && isTime(value)) {
          stamp = new Stamp(at, value.getLong(6), value.getDouble(15));
        }
      }
      return new SinkMessage(offset, stamp, in.slice());
    } catch (BufferUnderflowException e) {
      throw damaged();
    }
  }

  /** A tuple of whole seconds and their fraction. */
  private static boolean isTime(ByteBuffer value) {
    return value.limit() == 23
        && value.get(0) == TUPLE
        && value.get(5) == UINT64
        && value.get(14) == DOUBLE;
  }

  private static ByteBuffer value(ByteBuffer in) throws IOException {
    int from = in.position();
    skipValue(in, 0);
    return in.slice(from, in.position() - from);
  }

  private static void skipValue(ByteBuffer in, int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw damaged();
    }
    int type = in.get();
    // A list or a dictionary is a chain of pairs, which may be long.
    for (; type == PAIR || type == DICT; type = in.get()) {
      skipValue(in, depth + 1);
    }
    switch (type) {
      case TRUE, FALSE, NULL -> {}
      case SYMBOL -> skip(in, Short.toUnsignedInt(in.getShort()));
      case INT32 -> skip(in, 4);
      case DOUBLE, UINT64, INT64 -> skip(in, 8);
      case COMPLEX -> skip(in, 16);
      case VECTOR, TUPLE -> {
        for (long left = Integer.toUnsignedLong(in.getInt()); left > 0; left--) {
          skipValue(in, depth + 1);
        }
      }
      case UNIFORM_VECTOR -> {
        int kind = in.get() & 0x7f;
        long count = Integer.toUnsignedLong(in.getInt());
        int padding = Byte.toUnsignedInt(in.get());
        if (kind >= UNIFORM_BYTES.length) {
          throw damaged();
        }
        skip(in, padding + count * UNIFORM_BYTES[kind]);
      }
      default -> throw damaged();
    }
  }

  private static void skip(ByteBuffer in, long bytes) throws IOException {
    if (bytes > in.remaining()) {
      throw damaged();
    }
    in.position(in.position() + (int) bytes);
  }

  private static IOException damaged() {
    return new IOException("a message's tags are damaged");
  }
}
