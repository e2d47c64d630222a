package dev.tyto.io.live;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells once that a receiver is gone and once that it is back, and spaces the tries between. */
public final class Outage {
  private static final int FIRST_PAUSE_MILLIS = 100;
  private static final int LONGEST_PAUSE_MILLIS = 5_000;

  private final String name;
  private final Consumer<String> warnings;
  private boolean broken;
  private int pauseMillis = FIRST_PAUSE_MILLIS;

  public Outage(String name, Consumer<String> warnings) {
    this.name = name;
    this.warnings = warnings;
  }

  public void begin(@Nullable String reason) {
    if (!broken) {
      warnings.accept("Lost " + name + " (" + reason + "); trying again until it is back.");
    }
    broken = true;
  }

  /** Waits before the next try, each time for longer. An interrupt cuts it short, and stays set. */
  public void pause() {
    try {
      Thread.sleep(pauseMillis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
  }

  public void end() {
    if (broken) {
      warnings.accept("Connected to " + name + " again.");
    }
    broken = false;
    pauseMillis = FIRST_PAUSE_MILLIS;
  }
}
