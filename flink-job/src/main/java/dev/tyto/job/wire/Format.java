package dev.tyto.job.wire;

import dev.tyto.radar.domain.Claimed;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;

/**
 * How values of one type become bytes. A savepoint names the implementing class, which therefore
 * keeps its name and a public constructor without arguments. A format that is stored begins each
 * value with its version, and goes on reading the earlier ones.
 */
public interface Format<T> extends Serializable {

  Class<T> type();

  void write(T value, DataOutput out) throws IOException;

  T read(DataInput in) throws IOException;

  /** An independent copy. Values that nobody changes are their own copy. */
  default T copy(T value) {
    return value;
  }

  /** Writes an array-backed buffer's remaining bytes, and leaves its position alone. */
  static void writeBytes(ByteBuffer bytes, DataOutput out) throws IOException {
    out.writeInt(bytes.remaining());
    out.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
  }

  static byte[] readBytes(DataInput in) throws IOException {
    return Claimed.bytes(in, in.readInt(), 1);
  }

  /** Reads a stored value's version, and refuses one from a later release. */
  static int readVersion(DataInput in, int newest) throws IOException {
    int version = in.readUnsignedByte();
    if (version > newest) {
      throw new IOException("The state was saved by a newer release of Tyto; use that release.");
    }
    return version;
  }
}
