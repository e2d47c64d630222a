package dev.tyto.schemas.codec;

/** Bytes that are not a record of the expected schema. The message is one sentence. */
public final class BadRecordException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadRecordException(String message) {
    super(message);
  }
}
