package dev.tyto.cli.inspect;

import static dev.tyto.radar.inspect.Trouble.Kind.SAMPLE_FORMAT;

import dev.tyto.cli.input.SpanReader;
import dev.tyto.io.ChunkSource;
import dev.tyto.io.Input;
import dev.tyto.io.source.InputException;
import dev.tyto.radar.inspect.Trouble;
import dev.tyto.radar.inspect.measure.ChannelLevels;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads a file's bytes as each usual type, to see whether the stated one is right. */
final class FormatCheck {
  private static final int SAMPLES = 1 << 18;

  /** Narrowest first: narrow values can pass for wide ones, but wide ones never for narrow. */
  private static final List<String> TYPES =
      List.of(
          "cu8", "ci8", "ci16_le", "ci16_be", "cu16_le", "cu16_be", "cf32_le", "cf32_be",
          "cf64_le");

  private FormatCheck() {}

  /** {@code stated} is the reference as its stated type reads it. */
  static Optional<Trouble> of(Input input, ChannelLevels stated) {
    String type = input.description().datatype();
    // Bytes that are mostly at their limits look like a quiet signal in the other signedness.
    if (isBytes(type) && stated.clippedShare() > 0 && stated.isBalanced()) {
      return Optional.empty();
    }
    Optional<String> likely =
        input.description().live()
            ? Optional.empty()
            : TYPES.stream()
                .takeWhile(other -> !stated.isPlausible() || (isBytes(other) && !isBytes(type)))
                .filter(other -> isPlausible(input, other))
                .findFirst();
    String seen =
        stated.isFinite()
            ? String.format(Locale.ROOT, "a level of %+.1f dBFS", stated.levelDb())
            : "NaN or infinite values";
    if (likely.isPresent()) {
      return Optional.of(
          SAMPLE_FORMAT.found(
              "Give --format " + likely.get() + ".",
              "Read as %s the samples have %s, and their values are spread like a receiver's when read as %s.",
              type,
              seen,
              likely.get()));
    }
    boolean unknowable =
        input.description().live() && stated.power() > 0 && stated.clippedShare() == 0;
    if (!stated.isFinite() || (unknowable && !stated.isPlausible())) {
      return Optional.of(
          SAMPLE_FORMAT.found(
              "Check --format and its byte order.",
              "Read as %s the samples have %s, and are not spread like a receiver's.",
              type,
              seen));
    }
    return Optional.empty();
  }

  private static boolean isBytes(String type) {
    return type.endsWith("8");
  }

  private static boolean isPlausible(Input input, String type) {
    try (ChunkSource source = input.as(type).forLooking().open("inspect", null)) {
      return new SpanReader(source::next)
          .next(SAMPLES)
          .filter(span -> ChannelLevels.of(span.reference()).isPlausible())
          .isPresent();
    } catch (InputException unreadableAsThat) {
      return false;
    }
  }
}
