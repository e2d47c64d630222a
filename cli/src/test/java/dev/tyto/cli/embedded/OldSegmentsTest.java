package dev.tyto.cli.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OldSegmentsTest {
  @TempDir Path folder;

  @Test
  void onlyTheFifthNewestOfAPartitionIsNamed() throws IOException {
    Files.createFile(folder.resolve("meta.properties"));
    segments("quiet-0", 4);
    segments("busy-0", 12);

    assertThat(OldSegments.latest(folder))
        .containsExactly(folder.resolve("busy-0/00000000000000000490.log"));
    assertThat(OldSegments.latest(folder.resolve("gone"))).isEmpty();
  }

  private void segments(String partition, int count) throws IOException {
    Path own = Files.createDirectory(folder.resolve(partition));
    for (int i = 0; i < count; i++) {
      Files.createFile(own.resolve("%020d.log".formatted(70 * i)));
      Files.createFile(own.resolve("%020d.index".formatted(70 * i)));
    }
  }
}
