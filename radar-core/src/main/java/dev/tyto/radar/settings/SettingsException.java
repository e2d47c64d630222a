package dev.tyto.radar.settings;

/** A setting that cannot work. The message is one sentence for the user. */
public final class SettingsException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public SettingsException(String message) {
    super(message);
  }
}
