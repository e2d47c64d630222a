package dev.tyto.io.live;

import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads {@code --gain}: {@code 30}, {@code 20/35} for each channel, or {@code LNA=20,VGA=8}. */
public final class Gains {
  /** The stage that stands for the whole receiver, whose driver shares the gain out. */
  public static final String OVERALL = "";

  private static final Pattern STAGE =
      Pattern.compile(
          "(?i)\\G\\s*(?:([a-z][\\w-]*)\\s*=\\s*)?([+-]?[0-9]{1,3}(?:[.,][0-9]{1,3})?)(?![0-9.])(?:\\s*db)?\\s*,?");

  private Gains() {}

  /** For each of so many channels, its stages' gains in dB. They are empty if none is given. */
  public static List<Map<String, Double>> of(ReadContext context, int channels) {
    String text = context.request().gain();
    if (text == null) {
      return Collections.nCopies(channels, Map.of());
    }
    List<Map<String, Double>> gains = Stream.of(text.split("/", -1)).map(Gains::stages).toList();
    if (gains.contains(Map.of()) || (gains.size() != 1 && gains.size() != channels)) {
      throw new InputException(
          "--gain needs a fixed gain in dB such as 30, one for each of the %s channels such as 20/35, or stages such as LNA=20,VGA=8, not %s."
              .formatted(channels, context.notation().quote(text)));
    }
    return gains.size() == 1 ? Collections.nCopies(channels, gains.get(0)) : gains;
  }

  /** Empty unless the whole text can be read, and in one way. */
  private static Map<String, Double> stages(String text) {
    Map<String, Double> stages = new LinkedHashMap<>();
    Matcher stage = STAGE.matcher(text);
    int end = 0;
    while (stage.find()) {
      String name = stage.group(1) == null ? OVERALL : stage.group(1);
      // 20,35 is more likely meant for two channels than as a decimal.
      if (stage.group(2).matches(".*,[0-9]{2,}")
          || stages.put(name, Double.valueOf(stage.group(2).replace(',', '.'))) != null) {
        return Map.of();
      }
      end = stage.end();
    }
    return text.substring(end).isBlank() ? stages : Map.of();
  }
}
