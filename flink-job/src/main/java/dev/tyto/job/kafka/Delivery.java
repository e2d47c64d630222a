package dev.tyto.job.kafka;

import dev.tyto.radar.settings.SettingsException;
import java.util.Arrays;

/** When reports become visible, and what a crash does to them. */
public enum Delivery {
  /** At the next checkpoint, and never twice. */
  EXACTLY_ONCE("exactly-once"),

  /** At once. After a crash, those since the last checkpoint come again. */
  AT_LEAST_ONCE("at-least-once");

  private final String label;

  Delivery(String label) {
    this.label = label;
  }

  /**
   * The delivery of this name.
   *
   * @throws SettingsException if there is none
   */
  public static Delivery labelled(String label) {
    return Arrays.stream(values())
        .filter(delivery -> delivery.label.equalsIgnoreCase(label))
        .findFirst()
        .orElseThrow(
            () ->
                new SettingsException(
                    "--delivery must be exactly-once or at-least-once, not '" + label + "'."));
  }
}
