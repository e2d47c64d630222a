package dev.tyto.io.bytes;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SYNC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class PageCacheTest {
  @Test
  @EnabledOnOs(OS.LINUX)
  void aDroppedFileLeavesTheCacheAndKeepsItsBytes(@TempDir Path folder) throws IOException {
    assumeThat(Files.getFileStore(folder).type()).isIn("ext4", "xfs", "btrfs");
    byte[] bytes = new byte[1 << 20];
    new Random(1).nextBytes(bytes);
    Path file = Files.write(folder.resolve("segment.log"), bytes, CREATE_NEW, SYNC);

    PageCache.drop(folder.resolve("missing.log"));
    PageCache.drop(file);

    try (FileChannel channel = FileChannel.open(file)) {
      assertThat(channel.map(FileChannel.MapMode.READ_ONLY, 0, bytes.length).isLoaded()).isFalse();
    }
    assertThat(file).hasBinaryContent(bytes);
  }
}
