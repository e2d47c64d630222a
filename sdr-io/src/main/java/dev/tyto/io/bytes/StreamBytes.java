package dev.tyto.io.bytes;

import dev.tyto.io.source.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Bytes that are decoded from the start. A read further back starts the decoding again. */
public final class StreamBytes implements Bytes {
  private static final int BUFFER_BYTES = 64 << 10;

  private final String name;
  private final long size;
  private final Supplier<InputStream> opener;
  private @Nullable InputStream stream;
  private long next;

  /** A stream that ends before this size is damaged. */
  public StreamBytes(String name, long size, Supplier<InputStream> opener) {
    this.name = name;
    this.size = size;
    this.opener = opener;
  }

  /**
   * What the deflated bytes from this position on hold.
   *
   * @param bare whether they lack zlib's header, as in a ZIP file
   */
  public static Bytes inflating(Bytes packed, long start, boolean bare, long size) {
    return new StreamBytes(
        packed.name(),
        size,
        () ->
            new InflaterInputStream(from(packed, start), new Inflater(bare), BUFFER_BYTES) {
              @Override
              public void close() throws IOException {
                inf.end();
                super.close();
              }
            });
  }

  private static InputStream from(Bytes data, long start) {
    return new InputStream() {
      private long position = start;

      @Override
      public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] into, int at, int most) {
        ByteBuffer buffer = ByteBuffer.wrap(into, at, most);
        data.read(position, buffer);
        int got = buffer.position() - at;
        position += got;
        return got == 0 && most > 0 ? -1 : got;
      }

      @Override
      public void close() {
        data.close();
      }
    };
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
    if (position < next) {
      close();
    }
    InputStream in = stream == null ? opener.get() : stream;
    stream = in;
    long end = Math.min(size, position + into.remaining());
    byte[] buffer = new byte[(int) Math.max(0, Math.min(BUFFER_BYTES, end - next))];
    try {
      while (position < end && next < end) {
        boolean skipping = next < position;
        int got =
            in.read(buffer, 0, (int) Math.min(buffer.length, (skipping ? position : end) - next));
        if (got < 0) {
          throw new EOFException();
        }
        next += got;
        if (!skipping) {
          into.put(buffer, 0, got);
        }
      }
    } catch (IOException e) {
      close();
      throw InputException.damaged(name, "its compressed data cannot be unpacked");
    }
  }

  @Override
  public void close() {
    try {
      if (stream != null) {
        stream.close();
      }
    } catch (IOException e) {
      throw InputException.reading(name, e);
    } finally {
      stream = null;
      next = 0;
    }
  }
}
