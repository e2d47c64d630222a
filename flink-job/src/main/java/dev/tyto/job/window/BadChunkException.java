package dev.tyto.job.window;

/** A chunk that cannot be used. The message is one sentence, and nothing has changed. */
public final class BadChunkException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadChunkException(String message) {
    super(message, null, false, false);
  }
}
