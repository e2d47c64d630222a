package dev.tyto.cli.console;

/** Something that the user can put right. The message is one sentence, and the exit code is 2. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }
}
