package dev.tyto.job.kafka;

import dev.tyto.radar.settings.SettingsException;
import dev.tyto.radar.settings.Spelling;
import java.util.List;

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
    return Spelling.choice("--delivery", label, List.of(values()), delivery -> delivery.label);
  }
}
