package dev.tyto.io.source;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;

/** Takes channels out of interleaved samples. */
public final class Splitter {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, LITTLE_ENDIAN);
  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, LITTLE_ENDIAN);
  private static final long LOW_32 = 0xffff_ffffL;
  private static final long EVEN_16 = 0x0000_ffff_0000_ffffL;

  private Splitter() {}

  /**
   * Splits two channels of a wire format eight bytes at a time, in one pass. {@link #pick} is its
   * plain twin.
   *
   * @param at where the samples go in both outputs, in bytes
   */
  public static void splitTwo(ByteBuffer in, Encoding wire, int count, byte[] a, byte[] b, int at) {
    in.order(LITTLE_ENDIAN);
    int size = wire.sampleBytes();
    int words = count * size / 8;
    switch (size) {
      case 8 -> splitLongs(in, words, a, b, at);
      case 4 -> splitInts(in, words, a, b, at);
      default -> splitShorts(in, words, a, b, at);
    }
    int done = words * 8;
    pick(in, 2 * done, 2 * size, wire, count - done / size, wire, a, at + done);
    pick(in, 2 * done + size, 2 * size, wire, count - done / size, wire, b, at + done);
  }

  /** Copies every sample that lies a multiple of {@code stride} bytes after {@code from}. */
  public static void pick(
      ByteBuffer in,
      int from,
      int stride,
      Encoding stored,
      int count,
      Encoding wire,
      byte[] out,
      int at) {
    int size = wire.sampleBytes();
    in.order(LITTLE_ENDIAN);
    if (stored.equals(wire) && stride == size) {
      in.get(from, out, at, count * size);
    } else if (stored.equals(wire) && size == 8) {
      for (int i = 0; i < count; i++) {
        LONGS.set(out, at + 8 * i, in.getLong(from + i * stride));
      }
    } else if (size == 2) {
      for (int i = 0; i < count; i++) {
        SHORTS.set(out, at + 2 * i, in.getShort(from + i * stride));
      }
    } else if (size == 4) {
      int signs = stored.kind() == 'u' ? 0x8000_8000 : 0;
      for (int i = 0; i < count; i++) {
        int both = in.getInt(from + i * stride);
        both = stored.bigEndian() ? Integer.rotateLeft(Integer.reverseBytes(both), 16) : both;
        INTS.set(out, at + 4 * i, both ^ signs);
      }
    } else {
      for (int i = 0; i < 2 * count; i++) {
        float value = stored.value(in, from + (i >> 1) * stride + (i & 1) * stored.bits() / 8);
        INTS.set(out, at + 4 * i, Float.floatToRawIntBits(value));
      }
    }
  }

  private static void splitLongs(ByteBuffer in, int words, byte[] a, byte[] b, int at) {
    for (int i = 0; i < words; i++) {
      LONGS.set(a, at + 8 * i, in.getLong(16 * i));
      LONGS.set(b, at + 8 * i, in.getLong(16 * i + 8));
    }
  }

  private static void splitInts(ByteBuffer in, int words, byte[] a, byte[] b, int at) {
    for (int i = 0; i < words; i++) {
      long early = in.getLong(16 * i);
      long late = in.getLong(16 * i + 8);
      LONGS.set(a, at + 8 * i, (early & LOW_32) | late << 32);
      LONGS.set(b, at + 8 * i, early >>> 32 | (late & ~LOW_32));
    }
  }

  private static void splitShorts(ByteBuffer in, int words, byte[] a, byte[] b, int at) {
    for (int i = 0; i < words; i++) {
      long early = in.getLong(16 * i);
      long late = in.getLong(16 * i + 8);
      long even = (early & LOW_32) | late << 32;
      long odd = early >>> 32 | (late & ~LOW_32);
      long swapped = ((even >>> 16) ^ odd) & EVEN_16;
      LONGS.set(a, at + 8 * i, even ^ (swapped << 16));
      LONGS.set(b, at + 8 * i, odd ^ swapped);
    }
  }
}
