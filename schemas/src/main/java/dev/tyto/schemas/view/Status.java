package dev.tyto.schemas.view;

/**
 * The values of a report's {@code status}. The schema has it as text, so that more can be added.
 */
public final class Status {
  public static final String OK = "ok";
  public static final String NO_LOCK = "no-lock";
  public static final String INCOMPLETE = "incomplete";
  public static final String FAILED = "failed";

  private Status() {}
}
