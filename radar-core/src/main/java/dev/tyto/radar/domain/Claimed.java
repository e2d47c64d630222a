package dev.tyto.radar.domain;

import java.io.DataInput;
import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Reads as much as a stored length claims. The length may be damaged, so it alone never decides how
 * much is allocated. Every reader of state that makes an array goes through here.
 */
public final class Claimed {
  /** Taken on trust, so that the largest chunk is still read without a copy. */
  private static final int TRUSTED_BYTES = 5 << 20;

  private static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

  private Claimed() {}

  /**
   * So many items of this size. A stream does not know its end, so the array grows as they come.
   */
  public static byte[] bytes(DataInput in, long count, int itemBytes) throws IOException {
    if (count < 0 || count > MAX_ARRAY / itemBytes) {
      throw damaged(count);
    }
    int length = (int) count * itemBytes;
    byte[] bytes = new byte[Math.min(length, TRUSTED_BYTES)];
    try {
      in.readFully(bytes);
      while (bytes.length < length) {
        int read = bytes.length;
        bytes = Arrays.copyOf(bytes, (int) Math.min(length, 2L * read));
        in.readFully(bytes, read, bytes.length - read);
      }
    } catch (EOFException shorter) {
      throw damaged(count);
    }
    return bytes;
  }

  /** The count at the buffer's position, if so many items of this size do follow it. */
  public static int count(ByteBuffer in, int itemBytes) {
    int count = in.getInt();
    if (count < 0 || count > in.remaining() / itemBytes) {
      throw new BufferUnderflowException();
    }
    return count;
  }

  private static EOFException damaged(long count) {
    return new EOFException(
        "The state is damaged: it claims a length of %s that it does not have.".formatted(count));
  }
}
