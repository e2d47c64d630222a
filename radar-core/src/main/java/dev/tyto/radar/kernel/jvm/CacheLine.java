package dev.tyto.radar.kernel.jvm;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;

/**
 * Finds where an array's cache lines begin. Java aligns an array to 8 bytes only, and a vector that
 * lies across two lines takes up to twice as long to load or store.
 *
 * <p>Java does not tell an address, so this reads the bits of a reference. The answer is a hint:
 * the collector may move the array at any time, and no result depends on it.
 */
public final class CacheLine {
  private static final int BYTES = 64;

  /** The most that {@link #first} gives, and one more. */
  public static final int FLOATS = BYTES / Float.BYTES;

  /** From an array of one reference to that reference's lowest bits. */
  private static final MethodHandle BITS;

  private static final int HEADER_BYTES;

  /** A compressed reference counts in units of more than a byte. */
  private static final int UNIT_BYTES;

  static {
    MethodHandle bits =
        MethodHandles.dropArguments(MethodHandles.constant(int.class, 0), 0, Object.class);
    int header = 0;
    try {
      Class<?> type = Class.forName("sun.misc.Unsafe");
      Field field = type.getDeclaredField("theUnsafe");
      field.setAccessible(true);
      header = type.getField("ARRAY_FLOAT_BASE_OFFSET").getInt(null);
      long first = type.getField("ARRAY_OBJECT_BASE_OFFSET").getInt(null);
      MethodHandle read =
          MethodHandles.lookup().unreflect(type.getMethod("getInt", Object.class, long.class));
      bits = MethodHandles.insertArguments(read.bindTo(field.get(null)), 1, first);
    } catch (ReflectiveOperationException | RuntimeException absent) {
      // The kernels give the same results without it, a little later.
    }
    BITS = bits;
    HEADER_BYTES = header;
    UNIT_BYTES = unitBytes();
  }

  private CacheLine() {}

  /** The first index whose float begins a cache line. */
  public static int first(float[] array) {
    return (-(bits(array) * UNIT_BYTES + HEADER_BYTES) & (BYTES - 1)) / Float.BYTES;
  }

  /** Arrays that are made one after the other lie side by side, unless a new region begins. */
  private static int unitBytes() {
    for (int tries = 0; tries < 4; tries++) {
      float[][] pair = {new float[(BYTES - HEADER_BYTES) / Float.BYTES], new float[0]};
      int apart = bits(pair[1]) - bits(pair[0]);
      if (apart > 0 && BYTES % apart == 0) {
        return BYTES / apart;
      }
    }
    return 0;
  }

  private static int bits(float[] array) {
    try {
      return (int) BITS.invokeExact((Object) new Object[] {array});
    } catch (Error error) {
      throw error;
    } catch (Throwable denied) {
      return 0;
    }
  }
}
