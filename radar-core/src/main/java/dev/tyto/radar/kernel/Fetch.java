package dev.tyto.radar.kernel;

import dev.tyto.radar.kernel.jvm.CacheLine;
import java.util.List;

/**
 * Brings floats into the cache before a kernel needs them. Memory gives one long run two or three
 * times as fast as the several short ones that a kernel reads side by side. No result depends on
 * it.
 */
public final class Fetch {
  /** So many, 256 KiB, make a long run, and stay in a core's own cache until they are used. */
  public static final int RUN_FLOATS = 1 << 16;

  /** Narrower kernels leave the processor the time to fetch ahead by itself, while they work. */
  private static final boolean PAYS = Kernels.VECTOR && Lanes.COUNT >= 16;

  /** The JIT would leave out a read on which nothing depends. */
  @SuppressWarnings("UnusedVariable")
  private static int fetched;

  private Fetch() {}

  /** Whole rows. Those that lie side by side make one run. */
  public static void rows(List<Row> rows) {
    for (int first = 0, next; first < rows.size(); first = next) {
      Row row = rows.get(first);
      int end = row.re + Row.floats(row.length());
      for (next = first + 1; next < rows.size(); next++) {
        Row other = rows.get(next);
        if (other.values != row.values || other.re != end) {
          break;
        }
        end += Row.floats(other.length());
      }
      floats(row.values, row.re, end);
    }
  }

  /** Both parts of a row, from one place up to another or to the row's end. */
  public static void part(Row row, int from, int to) {
    int end = Math.min(to, row.length());
    floats(row.values, row.re + from, row.re + end);
    floats(row.values, row.im + from, row.im + end);
  }

  /** From one place up to another, or to the array's end. */
  public static void floats(float[] values, int from, int to) {
    int bits = 0;
    for (int i = from, end = Math.min(to, values.length); PAYS && i < end; i += CacheLine.FLOATS) {
      bits |= Float.floatToRawIntBits(values[i]);
    }
    keep(bits);
  }

  /** Samples as they arrived. */
  public static void bytes(byte[] bytes, int from, int to) {
    int bits = 0;
    for (int i = from; PAYS && i < to; i += CacheLine.FLOATS * Float.BYTES) {
      bits += bytes[i];
    }
    keep(bits);
  }

  /** It seldom writes, or threads would fight over the field. */
  private static void keep(int bits) {
    if (bits == Short.MAX_VALUE) {
      fetched = bits;
    }
  }
}
