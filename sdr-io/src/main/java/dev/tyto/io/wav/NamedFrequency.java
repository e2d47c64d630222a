package dev.tyto.io.wav;

import dev.tyto.io.source.Notation;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The frequency in a file's name, as in SDRSharp_20260101_120000Z_602000000Hz_IQ.wav. */
final class NamedFrequency {
  private static final Pattern FIGURE =
      Pattern.compile("(?i)(?<![0-9])([0-9]{1,12}(?:[.,p][0-9]{1,9}){0,3})[ _-]?([kMG]?Hz)");

  /** A number and a mark just before the figure, which may be its whole part or its thousands. */
  private static final Pattern LEAD = Pattern.compile("(?<![0-9])([0-9]{1,4})[ _'-]$");

  private static final Pattern DATE =
      Pattern.compile("(\\d{1,4}([-.:_])\\d\\d\\2(\\d\\d|\\d{4})|\\d{8}[_T-]\\d{4})[ _-]$");

  /**
   * No broadcast that suits a radar lies lower, so a smaller lead is a take's or a channel's
   * number.
   */
  private static final int LOWEST_MHZ = 30;

  private NamedFrequency() {}

  /**
   * Of two figures in Hz, one is the rate.
   *
   * @param lacks takes a sentence if the name can be read in two ways
   */
  static @Nullable Double in(String name, double rateHz, Notation notation, List<String> lacks) {
    Double highest = null;
    for (MatchResult figure : FIGURE.matcher(name).results().toList()) {
      String unit = figure.group(2).toLowerCase(Locale.ROOT);
      String digits = figure.group(1).replaceAll("[pP]", ".");
      boolean large = unit.equals("mhz") || unit.equals("ghz");
      String before = name.substring(0, figure.start());
      Matcher lead = LEAD.matcher(before);
      if (digits.matches("[0-9]+")
          && lead.find()
          && !DATE.matcher(before).find()
          && (unit.equals("mhz")
              ? Integer.parseInt(lead.group(1)) >= LOWEST_MHZ
              : large || digits.length() == 3)) {
        lacks.add(
            "The name %s has %s, which may be one number or two: give --frequency, such as --frequency 602MHz."
                .formatted(name, notation.quote(lead.group() + figure.group())));
        return null;
      }
      // Nothing is tuned to thousands of GHz, or to a few hundred kHz.
      String plain =
          large ? digits.replace(',', '.') : digits.replaceFirst("^(\\d{1,3}),(\\d{3})$", "$1$2");
      double hertz = notation.hertz("The frequency in " + name, plain + unit);
      if (hertz != rateHz && (highest == null || hertz > highest)) {
        highest = hertz;
      }
    }
    return highest;
  }
}
