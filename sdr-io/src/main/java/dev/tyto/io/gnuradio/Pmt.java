package dev.tyto.io.gnuradio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** GNU Radio's polymorphic types, as serialize_str writes them, and a dictionary of them. */
public final class Pmt {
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
  private static final int MAX_DEPTH = 100;

  /** Of a longer list, the rest is passed over. */
  private static final int MAX_KEPT = 4;

  /** The sizes in a uniform vector: u8, s8, u16, s16, u32, s32, u64, s64, f32, f64, c32, c64. */
  private static final int[] UNIFORM_BYTES = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 8, 16};

  private final Map<String, Object> entries = new HashMap<>();

  /**
   * Adds the dictionary at the buffer's position, as far as it can be read. Says whether that was
   * all.
   */
  boolean read(ByteBuffer bytes) {
    bytes.order(ByteOrder.BIG_ENDIAN);
    try {
      for (int tag = bytes.get(); tag != NULL; tag = bytes.get()) {
        if ((tag != PAIR && tag != DICT)
            || !(value(bytes, 0) instanceof List<?> entry)
            || entry.size() < 2) {
          return false;
        }
        entries.put(String.valueOf(entry.get(0)), entry.get(1));
      }
      return true;
    } catch (BufferUnderflowException | IllegalArgumentException unreadable) {
      return false;
    }
  }

  /** NaN if there is none. */
  double number(String key) {
    return entries.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** The number at this place of a tuple, or 0. */
  double part(String key, int place) {
    return entries.get(key) instanceof List<?> parts
            && parts.size() > place
            && parts.get(place) instanceof Number number
        ? number.doubleValue()
        : 0;
  }

  boolean isTrue(String key) {
    return Boolean.TRUE.equals(entries.get(key));
  }

  /**
   * The value at a big-endian buffer's position: a Boolean, a String, a Number or a List.
   *
   * @throws BufferUnderflowException if it is cut short
   * @throws IllegalArgumentException if it is none
   */
  public static Object value(ByteBuffer bytes) {
    return value(bytes, 0);
  }

  private static Object value(ByteBuffer bytes, int depth) {
    return switch (depth > MAX_DEPTH ? -1 : bytes.get()) {
      case TRUE -> true;
      case FALSE -> false;
      case SYMBOL -> {
        byte[] text = new byte[bytes.getChar()];
        bytes.get(text);
        yield new String(text, ISO_8859_1);
      }
      case INT32 -> bytes.getInt();
      case DOUBLE -> bytes.getDouble();
      case COMPLEX -> List.of(bytes.getDouble(), bytes.getDouble());
      case NULL -> List.of();
      case PAIR, DICT -> chain(bytes, depth);
      case UNIFORM_VECTOR -> skipUniform(bytes);
      case VECTOR, TUPLE -> values(bytes, Integer.toUnsignedLong(bytes.getInt()), depth);
      case UINT64, INT64 -> bytes.getLong();
      default -> throw new IllegalArgumentException();
    };
  }

  private static List<Object> values(ByteBuffer bytes, long count, int depth) {
    List<Object> values = new ArrayList<>();
    for (long left = count; left > 0; left--) {
      keep(value(bytes, depth + 1), values);
    }
    return values;
  }

  /** A list or a dictionary is a chain of pairs, which may be long. */
  private static List<Object> chain(ByteBuffer bytes, int depth) {
    List<Object> values = new ArrayList<>();
    int next;
    do {
      keep(value(bytes, depth + 1), values);
      next = bytes.mark().get();
    } while (next == PAIR || next == DICT);
    keep(value(bytes.reset(), depth + 1), values);
    return values;
  }

  private static List<Object> skipUniform(ByteBuffer bytes) {
    int kind = bytes.get() & 0x7f;
    long count = Integer.toUnsignedLong(bytes.getInt());
    int padding = Byte.toUnsignedInt(bytes.get());
    if (kind >= UNIFORM_BYTES.length || padding + count * UNIFORM_BYTES[kind] > bytes.remaining()) {
      throw new IllegalArgumentException();
    }
    bytes.position(bytes.position() + padding + (int) count * UNIFORM_BYTES[kind]);
    return List.of();
  }

  private static void keep(Object value, List<Object> values) {
    if (values.size() < MAX_KEPT) {
      values.add(value);
    }
  }
}
