package dev.tyto.cli.record;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.radar.settings.ReceiverSettings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files of one recording, none of which may exist yet. */
record RecordFiles(Path meta, Path data, Path config) {

  /** The name may already end as one of SigMF's. */
  static RecordFiles named(Path name) {
    String stem = name.toString().replaceFirst("(?i)[.]sigmf(-meta|-data)?$", "");
    RecordFiles files =
        new RecordFiles(
            Path.of(stem + ".sigmf-meta"),
            Path.of(stem + ".sigmf-data"),
            Path.of(stem + ".sigmf.conf"));
    for (Path file : files.all()) {
      if (Files.exists(file)) {
        throw new BadInputException(file + " exists, so it is kept: give --out another name.");
      }
    }
    return files;
  }

  /** On the recording's own disk, since the temporary folder is often in memory. */
  FileChannel scratch() throws IOException {
    Path file = Path.of(data + "." + ProcessHandle.current().pid());
    return FileChannel.open(file, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
  }

  /**
   * The metadata comes last, so that a recording which has it is whole. A failure leaves nothing.
   */
  void write(String receiver, Excerpt excerpt, ReplaySettings settings, FileChannel scratch)
      throws IOException {
    OutputStream samples = Files.newOutputStream(data, CREATE_NEW);
    try {
      try (samples) {
        excerpt.write(scratch, samples);
      }
      Files.writeString(config, settings.text());
      SigmfMeta.write(
          receiver,
          excerpt,
          ReceiverSettings.of(settings.values()).siteOf(receiver),
          Files.newOutputStream(meta));
    } catch (IOException | RuntimeException e) {
      for (Path file : all()) {
        Files.deleteIfExists(file);
      }
      throw e;
    }
  }

  private List<Path> all() {
    return List.of(meta, data, config);
  }
}
