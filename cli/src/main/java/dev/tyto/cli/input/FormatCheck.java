package dev.tyto.cli.input;

import static dev.tyto.radar.inspect.Trouble.Kind.SAMPLE_FORMAT;

import dev.tyto.io.ChunkSource;
import dev.tyto.io.Input;
import dev.tyto.io.source.InputException;
import dev.tyto.radar.inspect.Survey;
import dev.tyto.radar.inspect.Trouble;
import dev.tyto.radar.inspect.measure.ChannelLevels;
import dev.tyto.radar.inspect.measure.SampleSpan;
import dev.tyto.radar.settings.ReceiverSettings;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads a file's bytes as each usual type, to see whether the stated one is right. */
public final class FormatCheck {
  /** Narrowest first: narrow values can pass for wide ones, but wide ones never for narrow. */
  private static final List<String> TYPES =
      List.of(
          "cu8", "ci8", "ci16_le", "ci16_be", "cu16_le", "cu16_be", "cf32_le", "cf32_be",
          "cf64_le");

  /** Misread channels may keep a little coherence, but less than they have when read right. */
  private static final double MIN_COHERENCE = 0.1;

  private FormatCheck() {}

  /**
   * The span is the input's start as its stated type reads it, and other types are tried on as
   * much.
   */
  public static Optional<Trouble> of(Input input, SampleSpan span) {
    String type = input.description().datatype();
    ChannelLevels stated = ChannelLevels.of(span.reference());
    // Bytes that are mostly at their limits look like a quiet signal in the other signedness.
    if (isBytes(type) && stated.clippedShare() > 0 && stated.isBalanced()) {
      return Optional.empty();
    }
    String seen =
        stated.isFinite()
            ? String.format(Locale.ROOT, "a level of %+.1f dBFS", stated.levelDb())
            : "NaN or infinite values";
    if (input.description().live()) {
      return stated.power() > 0 && stated.clippedShare() == 0 && !stated.isPlausible()
          ? Optional.of(
              SAMPLE_FORMAT.found(
                  "Check --format and its byte order.",
                  "Read as %s the samples have %s, and are not spread like a receiver's.",
                  type,
                  seen))
          : Optional.empty();
    }
    // Nothing but floats passes for floats, although those of an 8-bit receiver pass for bytes.
    boolean mayBeNarrower = !isBytes(type) && !type.startsWith("cf");
    return TYPES.stream()
        .takeWhile(other -> !stated.isPlausible() || (mayBeNarrower && isBytes(other)))
        .filter(
            other ->
                readAs(input, other, span.count()).filter(read -> isBetter(read, span)).isPresent())
        .findFirst()
        .filter(other -> !other.equals(type))
        .map(
            likely ->
                SAMPLE_FORMAT.found(
                    "Give --format " + likely + ".",
                    "Read as %s the samples have %s, and their values are spread like a receiver's when read as %s.",
                    type,
                    seen,
                    likely));
  }

  private static boolean isBytes(String type) {
    return type.endsWith("8");
  }

  private static boolean isBetter(SampleSpan other, SampleSpan stated) {
    if (!ChannelLevels.of(other.reference()).isPlausible()) {
      return false;
    }
    double before = coherence(stated);
    return before < MIN_COHERENCE || coherence(other) >= before - MIN_COHERENCE;
  }

  private static double coherence(SampleSpan span) {
    return Survey.of(span, ReceiverSettings.DEFAULTS.forReceiver(""))
        .filter(survey -> !survey.isOneChannel())
        .map(Survey::coherence)
        .orElse(0.0);
  }

  /** Empty if it cannot be, or if a header overrules the type. */
  private static Optional<SampleSpan> readAs(Input input, String type, int samples) {
    try {
      Input other = input.as(type).forLooking();
      if (!other.description().datatype().equals(type)) {
        return Optional.empty();
      }
      try (ChunkSource source = other.open("inspect", null)) {
        return new SpanReader(new FiniteChunks(source::next))
            .next(samples)
            .map(read -> read.head(samples));
      }
    } catch (InputException unreadableAsThat) {
      return Optional.empty();
    }
  }
}
