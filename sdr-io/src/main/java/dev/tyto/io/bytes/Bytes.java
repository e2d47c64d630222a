package dev.tyto.io.bytes;

import dev.tyto.io.source.InputException;
import dev.tyto.io.source.Notation;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file or a pipe, read by position. A pipe can go back only within its first bytes. */
public interface Bytes extends Closeable {
  long UNKNOWN = -1;

  /** What messages call it. */
  String name();

  /** The length, or {@link #UNKNOWN} for a pipe. */
  long size();

  /** Fills the buffer from this position, or as far as the bytes go. */
  void read(long position, ByteBuffer into);

  /** Lets go of a file until its next read, or of a pipe for good. */
  @Override
  void close();

  static Bytes of(Path path) {
    if (Files.isDirectory(path)) {
      throw new InputException(path + " is a folder, where a file is needed.");
    }
    try {
      long size = Files.size(path);
      return Files.isRegularFile(path)
          ? new FileBytes(path, path.toString(), 0, size)
          : new PipeBytes(path.toString(), () -> Files.newInputStream(path));
    } catch (IOException e) {
      throw InputException.reading(path, e);
    }
  }

  /** Up to this many bytes, little-endian, from position 0 to the buffer's limit. */
  default ByteBuffer at(long position, int count) {
    ByteBuffer buffer = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
    read(position, buffer);
    return buffer.flip();
  }

  /** All of a text file, unless it is over the limit. */
  default String text(int maxMib, Notation notation) {
    int most = maxMib << 20;
    ByteBuffer all = at(0, size() == UNKNOWN ? most + 1 : size() > most ? 0 : (int) size());
    close();
    if (size() > most || all.limit() > most) {
      throw new InputException(name() + " is over " + maxMib + " MiB, the limit for such a file.");
    }
    byte[] bytes = new byte[all.limit()];
    all.get(bytes);
    return notation.decode(bytes);
  }
}
