package dev.tyto.cli.embedded;

import dev.tyto.cli.console.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;

/** Where the embedded broker and cluster keep their files. One process holds it at a time. */
public final class DataFolder implements AutoCloseable {
  private static final String MARK = "tyto-data.properties";
  private static final String VERSION = "1";
  private static final String CHECKPOINT = "chk-";

  /** Below this, the service stops of its own accord, while it still can do so cleanly. */
  private static final long MIN_FREE_BYTES = 128 << 20;

  private final Path root;
  private final FileChannel lock;
  private final boolean temporary;
  private final Properties mark = new Properties();

  private DataFolder(Path root, FileChannel lock, boolean temporary) {
    this.root = root;
    this.lock = lock;
    this.temporary = temporary;
  }

  /** A new folder that is deleted when it is closed. */
  public static DataFolder temporary() throws IOException {
    return open(Files.createTempDirectory("tyto-"), true);
  }

  /** A folder that lasts, made if need be. */
  public static DataFolder lasting(Path root) throws IOException {
    if (Files.exists(root) && !Files.isDirectory(root)) {
      throw new BadInputException(root + " is a file; --data needs a folder.");
    }
    return open(Files.isDirectory(root) ? root : Files.createDirectories(root), false);
  }

  private static DataFolder open(Path root, boolean temporary) throws IOException {
    FileChannel lock =
        FileChannel.open(
            root.resolve("tyto.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    DataFolder folder = new DataFolder(root.toAbsolutePath().normalize(), lock, temporary);
    try {
      if (lock.tryLock() == null) {
        throw new BadInputException(
            "Another tyto up is using " + root + "; stop it, or give another --data.");
      }
      folder.checkRoom();
      folder.readMark();
      delete(folder.scratch());
      return folder;
    } catch (IOException | RuntimeException error) {
      folder.close();
      throw error;
    }
  }

  public Path root() {
    return root;
  }

  public Path kafka() {
    return root.resolve("kafka");
  }

  public Path checkpoints() {
    return root.resolve("checkpoints");
  }

  /** Emptied at every start. */
  public Path scratch() {
    return root.resolve("flink-scratch");
  }

  /** Throws with a sentence if the disk is all but full. */
  public void checkRoom() {
    long free = root.toFile().getUsableSpace();
    if (free < MIN_FREE_BYTES) {
      throw new BadInputException(
          "The disk that holds %s is full (%s MiB free); make room%s."
              .formatted(
                  root,
                  free >> 20,
                  temporary ? ", or set TMPDIR" : ", then start again with a lower --retention"));
    }
  }

  /** Ties the checkpoints to one broker's topics, since they hold offsets into them. */
  public void bindTo(String topics) throws IOException {
    String earlier = mark.getProperty("topics");
    if (earlier != null && !earlier.equals(topics) && lastCheckpoint().isPresent()) {
      throw new BadInputException(
          "%s holds checkpoints of the topics %s, not of %s; give another --data."
              .formatted(root, earlier, topics));
    }
    if (!topics.equals(earlier)) {
      mark.setProperty("topics", topics);
      writeMark();
    }
  }

  /** The checkpoint to resume from. Flink writes its _metadata last, and all at once. */
  public Optional<Path> lastCheckpoint() throws IOException {
    if (!Files.isDirectory(checkpoints())) {
      return Optional.empty();
    }
    try (Stream<Path> paths = Files.walk(checkpoints(), 2)) {
      return paths
          .filter(path -> path.getFileName().toString().matches(CHECKPOINT + "\\d{1,18}"))
          .filter(path -> path.resolve("_metadata").toFile().length() > 0)
          .max(Comparator.comparingLong(DataFolder::number));
    }
  }

  /** Deletes the checkpoints of every earlier run but the last. */
  public void pruneCheckpoints() throws IOException {
    Optional<Path> kept = lastCheckpoint().map(Path::getParent);
    try (Stream<Path> runs = Files.list(Files.createDirectories(checkpoints()))) {
      for (Path run : runs.toList()) {
        if (!kept.equals(Optional.of(run))) {
          delete(run);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
    if (temporary) {
      delete(root);
    }
  }

  private static long number(Path checkpoint) {
    return Long.parseLong(checkpoint.getFileName().toString().substring(CHECKPOINT.length()));
  }

  private void readMark() throws IOException {
    if (Files.exists(root.resolve(MARK))) {
      try (InputStream in = Files.newInputStream(root.resolve(MARK))) {
        mark.load(in);
      }
      if (!VERSION.equals(mark.getProperty("version"))) {
        throw new BadInputException(root + " was made by a newer release of Tyto; use that one.");
      }
      return;
    }
    for (Path own : List.of(kafka(), checkpoints(), scratch())) {
      if (Files.exists(own)) {
        throw new BadInputException(own + " was not made by Tyto; give another --data.");
      }
    }
    mark.setProperty("version", VERSION);
    writeMark();
  }

  private void writeMark() throws IOException {
    Path draft = root.resolve(MARK + ".new");
    try (OutputStream out = Files.newOutputStream(draft)) {
      mark.store(out, "Tyto's data folder");
    }
    Files.move(draft, root.resolve(MARK), StandardCopyOption.ATOMIC_MOVE);
  }

  private static void delete(Path folder) throws IOException {
    FileUtils.deleteDirectory(folder.toFile());
  }
}
