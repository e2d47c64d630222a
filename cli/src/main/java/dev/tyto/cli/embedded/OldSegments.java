package dev.tyto.cli.embedded;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The broker's files that the job has read, unless it is far behind. Left in the page cache, they
 * fill gigabytes of it, and on a virtual machine each fresh page costs more than its samples do.
 */
final class OldSegments {
  /** Of a partition. They hold five seconds of DVB-T, or more. */
  private static final int RECENT = 4;

  private OldSegments() {}

  /** In each partition of this folder, the segment that has last become old. */
  static List<Path> latest(Path folder) {
    return list(folder.toFile())
        .flatMap(
            partition ->
                list(partition)
                    .filter(file -> file.getName().endsWith(".log"))
                    // A name is the first offset, with zeros before it.
                    .sorted(Comparator.reverseOrder())
                    .skip(RECENT)
                    .limit(1))
        .map(File::toPath)
        .toList();
  }

  /** Nothing for a file, or for a folder that has gone. */
  private static Stream<File> list(File folder) {
    return Arrays.stream(Objects.requireNonNullElse(folder.listFiles(), new File[0]));
  }
}
