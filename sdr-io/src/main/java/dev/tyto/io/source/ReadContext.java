package dev.tyto.io.source;

import dev.tyto.schemas.codec.Limits;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What every reader needs: the user's words, the notation, and somewhere to warn. */
public record ReadContext(InputRequest request, Notation notation, Consumer<String> warnings) {
  private static final double MADE_UP_HZ = 1e6;

  public void warn(String sentence) {
    warnings.accept(sentence.replaceAll("\\p{Cc}+", " "));
  }

  public @Nullable Double rateHz(@Nullable Double stated) {
    return request.sampleRateHz() != null ? request.sampleRateHz() : stated;
  }

  public @Nullable Double frequencyHz(@Nullable Double stated) {
    return request.frequencyHz() != null ? request.frequencyHz() : stated;
  }

  public @Nullable Instant startTime() {
    String text = request.startTime();
    return text == null ? null : Dates.parse("--start-time", text, notation);
  }

  /** The stated rate, or a made-up one if that is missing or beyond belief. */
  public static double believedRateHz(@Nullable Double stated) {
    return stated != null && Limits.RATE.holds(stated) ? stated : MADE_UP_HZ;
  }

  public static double believedFrequencyHz(@Nullable Double stated) {
    return stated != null && Limits.FREQUENCY.holds(stated) ? stated : MADE_UP_HZ;
  }

  /** Adds a sentence if the rate or the frequency is missing or beyond belief. */
  public static void checkTuning(
      String name, @Nullable Double rateHz, @Nullable Double frequencyHz, List<String> lacks) {
    if (rateHz == null) {
      lacks.add(name + " does not state its sample rate: give --rate, such as --rate 2.4MHz.");
    } else if (!Limits.RATE.holds(rateHz)) {
      lacks.add(
          "The sample rate of %s is %s Hz, outside %s to %s: give --rate with its unit, such as --rate 2.4MHz."
              .formatted(name, rateHz, Limits.RATE.min(), Limits.RATE.max()));
    }
    if (frequencyHz == null) {
      lacks.add(
          name
              + " does not state its centre frequency: give --frequency, such as --frequency 602MHz.");
    } else if (!Limits.FREQUENCY.holds(frequencyHz)) {
      lacks.add(
          "The centre frequency of %s is %s Hz, outside %s to %s: give --frequency with its unit, such as --frequency 602MHz."
              .formatted(name, frequencyHz, Limits.FREQUENCY.min(), Limits.FREQUENCY.max()));
    }
  }

  public static void checkChannels(
      String name, int count, InputRequest.Channels wanted, List<String> lacks) {
    if (wanted.highest() < count) {
      return;
    }
    lacks.add(
        count == 1 && !wanted.isArray()
            ? name
                + " has one channel, and a passive radar needs two: give both files with --reference and --surveillance."
            : "%s has channels 0 to %s, so --%s cannot pick channel %s."
                .formatted(
                    name,
                    count - 1,
                    wanted.isArray() && wanted.reference() < wanted.highest()
                        ? "elements"
                        : "channels",
                    wanted.highest()));
  }
}
