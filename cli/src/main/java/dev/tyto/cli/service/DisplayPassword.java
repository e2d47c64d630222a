package dev.tyto.cli.service;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.display.web.Password;
import dev.tyto.radar.settings.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Finds the display's password. No option takes it, since every user can see a command line. */
final class DisplayPassword {
  static final String VARIABLE = "TYTO_DISPLAY_PASSWORD";

  /** Nothing slows a guesser down. */
  private static final int MIN_CHARS = 12;

  private static final int MAX_CHARS = 200;

  private DisplayPassword() {}

  /** The file's, or else the variable's. An empty one is refused, and never means none. */
  static @Nullable Password from(@Nullable Path file, @Nullable String variable) {
    if (file == null) {
      return variable == null ? null : checked(variable, VARIABLE);
    }
    try (InputStream in = Files.newInputStream(file)) {
      return checked(Text.decode(in.readNBytes(8 * MAX_CHARS)), file.toString());
    } catch (IOException error) {
      throw new BadInputException("The display's password file " + file + " cannot be read.");
    }
  }

  private static Password checked(String text, String source) {
    String line = text.strip();
    if (line.length() < MIN_CHARS || line.length() > MAX_CHARS || line.lines().count() > 1) {
      throw new BadInputException(
          "The display's password in %s must be one line of %s to %s characters."
              .formatted(source, MIN_CHARS, MAX_CHARS));
    }
    return new Password(line);
  }
}
