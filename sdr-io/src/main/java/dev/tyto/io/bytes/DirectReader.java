package dev.tyto.io.bytes;

import com.sun.nio.file.ExtendedOpenOption;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Reads the parts of a long recording that are not in the page cache straight from a fast disk.
 * Filling the cache costs CPU time, on some virtual machines half as much as the radar, and drives
 * out what other programs keep there. A slow disk is left to the cache, for the next run's sake.
 */
final class DirectReader implements Closeable {
  static final int WINDOW_BYTES = 4 << 20;

  /** A multiple of every file system's block, as direct reads need. */
  private static final int ALIGNMENT = 64 << 10;

  /** The cache is asked through a mapping of this size, which is never touched. */
  private static final long MAPPED_BYTES = 1 << 30;

  /** More than the radar can take, and than a hard disk or a card gives. */
  private static final double FAST_BYTES_PER_SECOND = 400e6;

  /** A disk may take this long to wake up. */
  private static final double GRACE_SECONDS = 0.5;

  private final Path path;
  private final double leastSpeed;
  private @Nullable FileChannel channel;
  private @Nullable MappedByteBuffer mapped;
  private long mappedStart = -1;
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long windowStart = -1;
  private double spareSeconds;
  private boolean refused;

  DirectReader(Path path) {
    this(path, FAST_BYTES_PER_SECOND, GRACE_SECONDS);
  }

  /** It gives up once the disk is so many seconds behind this many bytes a second. */
  DirectReader(Path path, double leastSpeed, double graceSeconds) {
    this.path = path;
    this.leastSpeed = leastSpeed;
    spareSeconds = graceSeconds;
  }

  /** How many bytes it put into the buffer. With none, they are to be read the usual way. */
  int read(long position, ByteBuffer into) {
    long start = position - position % WINDOW_BYTES;
    if (start != windowStart) {
      windowStart = start;
      window.limit(0);
      try {
        if (!refused && spareSeconds >= 0) {
          fill();
        }
      } catch (IOException | UnsupportedOperationException unsupported) {
        // Not every file system can. If the file itself is at fault, the usual read will say so.
        refused = true;
        window.limit(0);
      }
    }
    int from = (int) (position - start);
    int count = Math.max(0, Math.min(into.remaining(), window.limit() - from));
    if (count > 0) {
      into.put(window.slice(from, count));
      // Only what is used counts, so a reader that jumps about is left to the cache too.
      spareSeconds += count / leastSpeed;
    }
    return count;
  }

  private void fill() throws IOException {
    if (channel == null) {
      channel = FileChannel.open(path, StandardOpenOption.READ, ExtendedOpenOption.DIRECT);
    }
    if (isCached(channel)) {
      return;
    }
    if (window.capacity() == 0) {
      window = ByteBuffer.allocateDirect(WINDOW_BYTES + ALIGNMENT).alignedSlice(ALIGNMENT);
    }
    long began = System.nanoTime();
    channel.read(window.clear().limit(WINDOW_BYTES), windowStart);
    window.flip();
    spareSeconds -= (System.nanoTime() - began) / 1e9;
  }

  private boolean isCached(FileChannel file) throws IOException {
    int from = (int) (windowStart % MAPPED_BYTES);
    if (mapped == null || mappedStart != windowStart - from) {
      mappedStart = windowStart - from;
      long length = Math.max(0, Math.min(MAPPED_BYTES, file.size() - mappedStart));
      mapped = file.map(FileChannel.MapMode.READ_ONLY, mappedStart, length);
    }
    return from >= mapped.capacity()
        || mapped.slice(from, Math.min(WINDOW_BYTES, mapped.capacity() - from)).isLoaded();
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }
}
