package dev.tyto.cli.service;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.job.kafka.Delivery;
import dev.tyto.radar.settings.ReceiverSettings;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how the embedded cluster runs the job. */
final class JobOptions {
  /** Each subtask keeps about two cores busy: reading, scanning and solving run side by side. */
  private static final int CORES_PER_SUBTASK = 2;

  /** An array's scan costs more than the rest of the job, so it must not wait for one core. */
  private static final int LEAST_FOR_ARRAY = 2;

  private static final int MAX_DEFAULT = 4;
  private static final int MAX = 16;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description =
          "CPIs that are scanned at once, up to 16 (default: half the cores, at most 4; for an array at least 2).")
  private @Nullable Integer parallelism;

  @Option(
      names = "--delivery",
      paramLabel = "KIND",
      description = "exactly-once (the default), or at-least-once, which is a second quicker.")
  private @Nullable String delivery;

  /** Refuses a wrong value before anything has been opened. */
  void check() {
    parallelism(ReceiverSettings.DEFAULTS);
    delivery();
  }

  int parallelism(ReceiverSettings settings) {
    if (parallelism == null) {
      int cores = Runtime.getRuntime().availableProcessors();
      boolean array =
          Stream.concat(Stream.of(""), settings.receivers().stream())
              .anyMatch(receiver -> settings.text(receiver, "elements").isPresent());
      return Math.max(
          array ? Math.min(cores, LEAST_FOR_ARRAY) : 1,
          Math.min(MAX_DEFAULT, cores / CORES_PER_SUBTASK));
    }
    if (parallelism < 1 || parallelism > MAX) {
      throw new BadInputException(
          "--parallelism must be from 1 to %s, not %s.".formatted(MAX, parallelism));
    }
    return parallelism;
  }

  Delivery delivery() {
    return delivery == null ? Delivery.EXACTLY_ONCE : Delivery.labelled(delivery);
  }
}
