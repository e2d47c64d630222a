package dev.tyto.cli.output;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A text file or standard output, where a failed write is never passed over. */
public final class Destination implements AutoCloseable {
  private static final Pattern RECORDING =
      Pattern.compile("(?is).*[.](sigmf(-[a-z]+)?|iqf?|wav|rspduo|c[fisu][0-9]+|cfile)");

  private final String name;
  private final Writer writer;
  private final @Nullable Messages sharingTerminal;

  private Destination(String name, Writer writer, @Nullable Messages sharingTerminal) {
    this.name = name;
    this.writer = writer;
    this.sharingTerminal = sharingTerminal;
  }

  public static Destination standardOutput(PrintWriter out, Messages messages) {
    return new Destination("standard output", out, messages);
  }

  /** Creates or empties the file, unless that would destroy a recording or one of these inputs. */
  public static Destination file(Path path, List<String> inputs) {
    protect(path, inputs);
    try {
      return new Destination(path.toString(), Files.newBufferedWriter(path), null);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** Refuses a path that holds a recording or one of these inputs. */
  public static void protect(Path path, List<String> inputs) {
    if (Files.isRegularFile(path)
        && (RECORDING.matcher(path.toString()).matches()
            || inputs.stream().anyMatch(input -> isSame(path, input)))) {
      throw new BadInputException(
          path + " is a recording or an input, and would be overwritten: name another file.");
    }
  }

  /** Refuses a path that {@link #file} would, as far as that shows without touching it. */
  static void check(Path path, List<String> inputs) {
    protect(path, inputs);
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw failure(path, new IOException("it is a folder"));
    }
    if (!Files.isDirectory(folder)) {
      throw failure(path, new NoSuchFileException(folder.toString()));
    }
    if (!Files.isWritable(Files.exists(path) ? path : folder)) {
      throw failure(path, new AccessDeniedException(path.toString()));
    }
  }

  /** Whether two outputs would write over each other. */
  static boolean collide(Path one, Path other) {
    boolean device = Files.exists(one) && !Files.isRegularFile(one);
    Path plain = other.toAbsolutePath().normalize();
    return !device && isSame(one.toAbsolutePath().normalize(), plain.toString());
  }

  /** Says why the named file could not be written. */
  public static BadInputException failure(Object name, IOException cause) {
    String reason =
        cause instanceof NoSuchFileException
            ? "its folder does not exist"
            : cause instanceof AccessDeniedException
                ? "permission denied"
                : cause instanceof FileSystemException refusal
                    ? refusal.getReason()
                    : cause.getMessage();
    return new BadInputException("Cannot write " + name + ": " + reason + ".");
  }

  /** Writes and flushes, so that a reader never waits for a report or sees half of one. */
  public void write(String text) {
    if (sharingTerminal != null) {
      sharingTerminal.clearProgress();
    }
    try {
      writer.write(text);
      writer.flush();
      if (writer instanceof PrintWriter printer
          && (printer.checkError() || System.out.checkError())) {
        throw new IOException("it is closed or full");
      }
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  @Override
  public void close() {
    try {
      if (sharingTerminal == null) {
        writer.close();
      }
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  private static boolean isSame(Path path, String input) {
    try {
      return Files.isSameFile(path, Path.of(input));
    } catch (IOException | IllegalArgumentException notAFile) {
      return false;
    }
  }
}
