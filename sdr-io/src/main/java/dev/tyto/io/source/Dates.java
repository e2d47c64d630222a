package dev.tyto.io.source;

import dev.tyto.schemas.codec.Limits;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates as recorders and people write them. One without a zone is UTC. */
public final class Dates {
  private static final int MAX_CHARACTERS = 80;

  /** A time from here on is taken for a mistake. */
  public static final Instant LATEST = Instant.ofEpochSecond(Limits.MAX_MICROS / 1_000_000);

  private static final String TIME =
      "(?:[T ,_-]+(?<hour>\\d{1,2})[:.-]?(?<minute>\\d\\d)(?:[:.-]?(?<second>\\d\\d)"
          + "(?:[.,](?<fraction>\\d+))?)?)? ?(?<half>[AP]M)? ?(?:Z|UTC|GMT)? ?"
          + "(?<offset>[+-]\\d\\d(?::?\\d\\d)?)?Z?";
  private static final Pattern COMPACT =
      Pattern.compile("(?<a>(?:19|20|21)\\d\\d)(?<b>[01]\\d)(?<c>[0-3]\\d)" + TIME);
  private static final Pattern SEPARATED =
      Pattern.compile(
          "(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? )?(?<a>\\d{1,4}|[A-Z]{3,9})(?:ST|ND|RD|TH)?"
              + "(?<mark>[-/., ]+)(?<b>\\d{1,2}|[A-Z]{3,9})(?:ST|ND|RD|TH)?[-/., ]+(?<c>\\d{1,4})"
              + TIME);

  private Dates() {}

  /**
   * The instant, from 1970 to 2199.
   *
   * @throws InputException if the text is no date, or can be read in two ways
   */
  public static Instant parse(String name, String text, Notation notation) {
    String said = name + " is " + notation.quote(text);
    String plain = text.replaceAll("[\\h\\s]+", " ").strip().toUpperCase(Locale.ROOT);
    try {
      Instant instant = read(said, plain.length() > MAX_CHARACTERS ? "" : plain);
      if (!instant.isBefore(Instant.EPOCH) && instant.isBefore(LATEST)) {
        return instant;
      }
      throw refusal(said + ", which is not from 1970 to 2199");
    } catch (DateTimeException | NumberFormatException e) {
      throw refusal(said + ", which is not a date");
    }
  }

  /** A stored count since 1970, in any unit; empty for zero and for one beyond belief. */
  public static Optional<Instant> ofCount(double count) {
    return count > 0 && count < 1e19
        ? Optional.of(sinceEpoch(BigDecimal.valueOf(count))).filter(time -> time.isBefore(LATEST))
        : Optional.empty();
  }

  private static InputException refusal(String cause) {
    return new InputException(cause + ": give --start-time, such as 2026-01-31T12:00:00Z.");
  }

  private static Instant read(String said, String text) {
    if (text.equals("NOW")) {
      return Instant.now();
    }
    Matcher compact = COMPACT.matcher(text.replaceFirst("^(20\\d{6})(\\d{6})$", "$1T$2"));
    if (compact.matches()) {
      return atTime(
          LocalDate.of(number(compact, "a"), number(compact, "b"), number(compact, "c")), compact);
    }
    if (text.matches("0|\\d{9,19}([.]\\d+)?|\\d[.]\\d+E[+]?\\d{1,2}")) {
      return sinceEpoch(new BigDecimal(text));
    }
    // C and the date command put the year last.
    Matcher form =
        SEPARATED.matcher(
            text.replaceFirst("^(.* \\d\\d?) (\\d\\d?:[\\d:]+.*) (\\d{4})$", "$1 $3 $2"));
    if (!form.matches()) {
      throw new DateTimeException(text);
    }
    return atTime(day(said, form), form);
  }

  /** Seconds, milliseconds, microseconds or nanoseconds: only one gives a date near ours. */
  private static Instant sinceEpoch(BigDecimal count) {
    BigDecimal seconds = count;
    while (seconds.doubleValue() >= 1e11) {
      seconds = seconds.movePointLeft(3);
    }
    return Instant.ofEpochSecond(
        seconds.longValue(), seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
  }

  private static LocalDate day(String said, Matcher form) {
    String a = form.group("a");
    String b = form.group("b");
    if (a.matches("\\d{4}")) {
      return LocalDate.of(number(form, "a"), month(b), number(form, "c"));
    }
    if (form.group("c").length() != 4) {
      throw refusal(said + ", where the year is unclear");
    }
    int first = month(a);
    int second = month(b);
    boolean named = Character.isLetter(a.charAt(0)) || Character.isLetter(b.charAt(0));
    boolean dotted = form.group("mark").startsWith(".");
    if (!named && !dotted && first != second && first <= 12 && second <= 12) {
      throw refusal(said + ", where either the day or the month may come first");
    }
    boolean monthFirst = Character.isLetter(a.charAt(0)) || second > 12;
    return LocalDate.of(
        number(form, "c"), monthFirst ? first : second, monthFirst ? second : first);
  }

  private static int month(String word) {
    for (Month month : Month.values()) {
      if (month.name().startsWith(word)) {
        return month.getValue();
      }
    }
    return Integer.parseInt(word);
  }

  private static Instant atTime(LocalDate day, Matcher form) {
    int hour = number(form, "hour");
    if (form.group("half") != null) {
      hour = hour % 12 + (form.group("half").equals("PM") ? 12 : 0);
    }
    String fraction = form.group("fraction") == null ? "" : form.group("fraction");
    int nanos = Integer.parseInt((fraction + "000000000").substring(0, 9));
    int second = number(form, "second");
    String offset = form.group("offset");
    return day.atTime(hour, number(form, "minute"), second == 60 ? 59 : second, nanos)
        .toInstant(offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset));
  }

  private static int number(Matcher form, String group) {
    return form.group(group) == null ? 0 : Integer.parseInt(form.group(group));
  }
}
