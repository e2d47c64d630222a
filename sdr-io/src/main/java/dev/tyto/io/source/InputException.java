package dev.tyto.io.source;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** An input that cannot be read. The message is one sentence for the user. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InputException(String message) {
    super(message.replaceAll("\\p{Cc}+", " "));
  }

  /** Says what is wrong within the named file. */
  public static InputException damaged(Object name, String sign) {
    return new InputException(name + " is damaged or cut short: " + sign + ".");
  }

  /** Says why the named file could not be read. */
  public static InputException reading(Object name, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return new InputException("There is no file " + name + ".");
    }
    String reason =
        cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new InputException("Cannot read " + name + ": " + reason + ".");
  }
}
