package dev.tyto.io.bytes;

import dev.tyto.io.source.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A regular file, or one member of an archive. */
public final class FileBytes implements Bytes {
  /** A shorter one is little to the page cache. */
  private static final long LONG_BYTES = 256 << 20;

  private final Path path;
  private final String name;
  private final long start;
  private final long size;
  private @Nullable FileChannel channel;
  private @Nullable DirectReader direct;

  public FileBytes(Path path, String name, long start, long size) {
    this.path = path;
    this.name = name;
    this.start = start;
    this.size = size;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long position, ByteBuffer into) {
    if (position >= size) {
      return;
    }
    int limit = into.limit();
    into.limit(into.position() + (int) Math.min(into.remaining(), size - position));
    try {
      if (channel == null) {
        channel = FileChannel.open(path);
        direct = size >= LONG_BYTES ? new DirectReader(path) : null;
      }
      long zero = start + position - into.position();
      int got = 0;
      while (into.hasRemaining() && got >= 0) {
        // Samples are read into direct buffers. A header is too short to be worth a window.
        got = direct != null && into.isDirect() ? direct.read(zero + into.position(), into) : 0;
        got = got > 0 ? got : channel.read(into, zero + into.position());
      }
    } catch (IOException e) {
      throw InputException.reading(name, e);
    } finally {
      into.limit(limit);
    }
  }

  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
      if (direct != null) {
        direct.close();
      }
    } catch (IOException e) {
      throw InputException.reading(name, e);
    } finally {
      channel = null;
      direct = null;
    }
  }
}
