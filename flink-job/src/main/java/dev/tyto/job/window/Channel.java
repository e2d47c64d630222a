package dev.tyto.job.window;

import java.util.Locale;

/**
 * A receiver's two antennas, of which the second may be an array. Stored state relies on this
 * order.
 */
public enum Channel {
  REFERENCE,
  SURVEILLANCE;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
