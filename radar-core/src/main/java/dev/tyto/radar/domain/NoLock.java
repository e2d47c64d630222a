package dev.tyto.radar.domain;

/** A CPI cannot be searched. The message tells the user why. */
public final class NoLock extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NoLock(String reason) {
    super(reason, null, false, false);
  }
}
