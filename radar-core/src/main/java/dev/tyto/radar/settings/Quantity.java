package dev.tyto.radar.settings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people write them: {@code 602MHz}, {@code 2.4e6}, {@code 50 km}, {@code 0,25s}. */
public enum Quantity {
  HERTZ(
      "a frequency such as 602MHz or 2.4e6",
      "(hz|s/s|sps|sa/s|samples/s|s$)",
      Map.of("", "1", "k", "1e3", "m", "1e6", "g", "1e9")),
  METRES(
      "a distance such as 50km or 50000",
      "",
      Map.of(
          "", "1", "m", "1", "cm", "1e-2", "mm", "1e-3", "km", "1e3", "k", "1e3", "ft", "0.3048",
          "nmi", "1852")),
  SECONDS(
      "a time such as 0.25 or 250ms",
      "",
      Map.of(
          "", "1", "s", "1", "sec", "1", "seconds", "1", "ms", "1e-3", "us", "1e-6", "µs", "1e-6",
          "min", "60", "h", "3600")),
  SPEED(
      "a speed such as 600 (in m/s), 900km/h or 500kt",
      "",
      Map.of(
          "",
          "1",
          "m/s",
          "1",
          "mps",
          "1",
          "km/s",
          "1e3",
          "km/h",
          "0.2777777777777778",
          "kph",
          "0.2777777777777778",
          "kt",
          "0.5144444444444444",
          "kn",
          "0.5144444444444444",
          "knots",
          "0.5144444444444444",
          "mph",
          "0.44704")),
  DEGREES("decimal degrees such as -34.92", "", Map.of("", "1", "°", "1", "deg", "1")),
  WATTS(
      "a power such as 100kW", "", Map.of("", "1", "w", "1", "kw", "1e3", "k", "1e3", "mw", "1e6")),
  DECIBELS("a number of dB such as 10", "", Map.of("", "1", "db", "1", "dbi", "1")),
  COUNT("a whole number", "", Map.of("", "1", "samples", "1"));

  private static final int MAX_CHARACTERS = 100;
  private static final Pattern FORM =
      Pattern.compile("([+-]?[0-9.,]*[0-9][.]?)(e[+-]?[0-9]{1,3})?([^0-9]*)");

  private final String wanted;
  private final String unitNames;

  @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable
  private final Map<String, String> factors;

  Quantity(String wanted, String unitNames, Map<String, String> factors) {
    this.wanted = wanted;
    this.unitNames = unitNames;
    this.factors = factors;
  }

  /**
   * The finite value in this quantity's base unit.
   *
   * @param name what the message calls the value
   * @throws SettingsException if the text is no such quantity, or can be read in two ways
   */
  public double parse(String name, String text) {
    String bare = text.toLowerCase(Locale.ROOT).replaceAll("[\\s\\h_'’]", "").replace('−', '-');
    Matcher form = FORM.matcher(bare.length() > MAX_CHARACTERS ? "" : bare.replace('μ', 'µ'));
    if (form.matches()) {
      String factor = factors.get(form.group(3).replaceFirst(unitNames, ""));
      String digits = withPoint(name, text, form.group(1));
      if (factor != null && digits.matches("[+-]?[0-9]*[.]?[0-9]*")) {
        String exponent = form.group(2) == null ? "" : form.group(2);
        double value =
            new BigDecimal(digits + exponent).multiply(new BigDecimal(factor)).doubleValue();
        if (Double.isFinite(value) && (this != COUNT || value == Math.rint(value))) {
          return value;
        }
      }
    }
    throw new SettingsException(name + " needs " + wanted + ", not " + Text.quote(text) + ".");
  }

  /** As {@link #parse(String, String)}, and refuses a value outside the closed range. */
  public double parse(String name, String text, double least, double most) {
    double value = parse(name, text);
    if (value < least || value > most) {
      throw new SettingsException(
          "%s must be from %s to %s, not %s."
              .formatted(name, format(least), format(most), Text.quote(text)));
    }
    return value;
  }

  /** The value for people, to seven digits, in a form that {@link #parse} reads. */
  public String format(double value) {
    double size = Math.abs(value);
    return switch (this) {
      case HERTZ ->
          size >= 1e6
              ? digits(value / 1e6) + "MHz"
              : size >= 1e3 ? digits(value / 1e3) + "kHz" : digits(value) + "Hz";
      case METRES -> size >= 1e3 ? digits(value / 1e3) + "km" : digits(value) + "m";
      case SECONDS -> digits(value) + "s";
      case SPEED -> digits(value) + "m/s";
      case WATTS -> size >= 1e3 ? digits(value / 1e3) + "kW" : digits(value) + "W";
      case DEGREES, DECIBELS -> digits(value);
      case COUNT -> Long.toString((long) value);
    };
  }

  private static String digits(double value) {
    return new BigDecimal(value, MathContext.DECIMAL32).stripTrailingZeros().toPlainString();
  }

  /** Settles whether commas and points group thousands or mark the decimals. */
  private String withPoint(String name, String text, String digits) {
    if (digits.matches("[+-]?[1-9][0-9]{0,2},[0-9]{3}") && this != COUNT) {
      throw new SettingsException(
          "%s is %s, where the comma may mark thousands or decimals: write %s or %s."
              .formatted(
                  name, Text.quote(text), digits.replace(",", ""), digits.replace(',', '.')));
    }
    if (digits.matches("[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+([.][0-9]*)?")) {
      return digits.replace(",", "");
    }
    if (digits.matches("[+-]?[1-9][0-9]{0,2}(([.][0-9]{3}){2,}|([.][0-9]{3})+,[0-9]+)")) {
      return digits.replace(".", "").replace(',', '.');
    }
    return digits.replace(',', '.');
  }
}
