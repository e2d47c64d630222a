package dev.tyto.io.bytes;

import static dev.tyto.io.bytes.DirectReader.WINDOW_BYTES;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.sun.nio.file.ExtendedOpenOption;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DirectReaderTest {
  private static final int LENGTH = 2 * WINDOW_BYTES + 12_345;
  private static final double NEVER_TOO_SLOW = 1;

  @TempDir Path folder;
  private final byte[] content = new byte[3 * WINDOW_BYTES];

  @Test
  void whatIsNotCachedComesFromTheDiskUpToTheFilesEnd() throws IOException {
    try (DirectReader reader = new DirectReader(uncached(LENGTH), NEVER_TOO_SLOW, 0)) {
      ByteBuffer all = ByteBuffer.allocate(LENGTH + 100).position(7);
      while (reader.read(
              all.position(), all.limit(Math.min(all.capacity(), all.position() + 300_001)))
          > 0) {
        assertThat(all.position()).isLessThanOrEqualTo(LENGTH);
      }

      assertThat(all.position()).isEqualTo(LENGTH);
      assertThat(Arrays.mismatch(all.array(), 7, LENGTH, content, 7, LENGTH)).isEqualTo(-1);
    }
  }

  @Test
  void aSlowDiskIsLeftToTheCacheAfterOneWindow() throws IOException {
    try (DirectReader reader = new DirectReader(uncached(LENGTH), Double.MAX_VALUE, 0)) {
      assertThat(reader.read(5, ByteBuffer.allocate(9))).isEqualTo(9);
      assertThat(reader.read(WINDOW_BYTES, ByteBuffer.allocate(9))).isZero();
    }
  }

  @Test
  void whatIsCachedOrMissingIsLeftToTheUsualRead() throws IOException {
    Path cached = Files.write(folder.resolve("cached"), content);
    for (Path file : List.of(cached, folder.resolve("missing"))) {
      try (DirectReader reader = new DirectReader(file)) {
        assertThat(reader.read(0, ByteBuffer.allocate(9))).isZero();
      }
    }
  }

  @Test
  void aLongMemberOfAnArchiveReadsTheSameEitherWay() throws IOException {
    Path file = uncached(LENGTH);
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(1L << 29);
    }
    ByteBuffer into = ByteBuffer.allocateDirect(WINDOW_BYTES + 99);

    try (Bytes member = new FileBytes(file, "member", 513, (1L << 29) - 513)) {
      member.read(1000, into);
    }

    assertThat(into.flip().mismatch(ByteBuffer.wrap(content, 1513, WINDOW_BYTES + 99)))
        .isEqualTo(-1);
  }

  /** Written past the cache. */
  private Path uncached(int length) throws IOException {
    new Random(1).nextBytes(content);
    Path file = folder.resolve("recording");
    int block = 1 << 16;
    ByteBuffer aligned = ByteBuffer.allocateDirect(content.length + block).alignedSlice(block);
    try (FileChannel out = FileChannel.open(file, CREATE, WRITE, ExtendedOpenOption.DIRECT)) {
      out.write(aligned.put(content).flip());
      out.truncate(length);
    } catch (IOException | UnsupportedOperationException refused) {
      abort("This file system has no direct I/O: " + refused);
    }
    try (FileChannel in = FileChannel.open(file)) {
      assumeFalse(
          in.map(FileChannel.MapMode.READ_ONLY, 0, WINDOW_BYTES).isLoaded(),
          "This file system is in memory.");
    }
    return file;
  }
}
