package dev.tyto.io.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** A live input's context, with a notation that knows only plain numbers. */
public final class Contexts {
  public static final double RATE_HZ = 20_000;

  private static final Notation PLAIN =
      new Notation() {
        @Override
        public String decode(byte[] bytes) {
          return new String(bytes, UTF_8);
        }

        @Override
        public double hertz(String name, String text) {
          if (!text.matches("[0-9]+")) {
            throw new InputException(name + " needs a number.");
          }
          return Double.parseDouble(text);
        }

        @Override
        public double count(String name, String text) {
          return hertz(name, text);
        }

        @Override
        public String quote(String text) {
          return "'" + text + "'";
        }
      };

  private Contexts() {}

  public static ReadContext of(String location, String gain, Consumer<String> warnings) {
    return new ReadContext(
        new InputRequest(List.of(location), null, RATE_HZ, 1e8, null, null, null, null, gain),
        PLAIN,
        warnings);
  }

  /** The text with a few characters put in, changed or taken out. */
  public static String mangled(String text, SplittableRandom random) {
    String alphabet = "0123456789.,/=:-+[] \n\0adBé%\\";
    StringBuilder mangled = new StringBuilder(text);
    for (int edits = random.nextInt(1, 5); edits > 0; edits--) {
      int at = random.nextInt(mangled.length() + 1);
      String letter = String.valueOf(alphabet.charAt(random.nextInt(alphabet.length())));
      mangled.replace(
          at,
          at + random.nextInt(2),
          letter.repeat(random.nextInt(20) == 0 ? 500 : random.nextInt(2)));
    }
    return mangled.toString();
  }
}
