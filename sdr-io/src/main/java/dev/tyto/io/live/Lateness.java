package dev.tyto.io.live;

import java.util.Locale;
import java.util.function.Consumer;

/** A pipe carries no counter, so only the clock can show that its capture program loses samples. */
public final class Lateness {
  /** More than start-up, buffers and a crystal's error can explain. */
  private static final double SLACK_SECONDS = 3;

  private static final double SLACK_SHARE = 1e-3;

  private final Consumer<String> warnings;
  private double toldSeconds;

  public Lateness(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Warns when the samples fall behind the clock, and again each time the shortfall doubles. */
  public void check(double signalSeconds, double clockSeconds) {
    double behind = clockSeconds - signalSeconds;
    if (behind > Math.max(2 * toldSeconds, SLACK_SECONDS + SLACK_SHARE * clockSeconds)) {
      toldSeconds = behind;
      warnings.accept(
          String.format(
              Locale.ROOT,
              "%.1f s of samples have come in %.1f s: if the input is live, its capture program is dropping samples, or --rate is too high.",
              signalSeconds,
              clockSeconds));
    }
  }
}
