package dev.tyto.io.bytes;

import dev.tyto.io.source.InputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** The names of files, as users give them. */
public final class FileNames {
  private static final Pattern DIGITS = Pattern.compile("[0-9]{1,18}");

  private FileNames() {}

  /** A sort key under which frame_9 comes before frame_10. */
  public static String inCountingOrder(String name) {
    return DIGITS.matcher(name).replaceAll(n -> "0".repeat(18 - n.group().length()) + n.group());
  }

  public static boolean hasEnding(String name, String ending) {
    return name.toLowerCase(Locale.ROOT).endsWith(ending);
  }

  public static Path path(String location) {
    try {
      return Path.of(location);
    } catch (InvalidPathException e) {
      throw new InputException(
          "Cannot use the path " + location + ": if it has accents, set LC_ALL=C.UTF-8.");
    }
  }
}
