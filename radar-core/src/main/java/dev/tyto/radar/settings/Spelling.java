package dev.tyto.radar.settings;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Finds what a mistyped word meant. */
public final class Spelling {
  private static final int MAX_CHARACTERS = 100;

  private Spelling() {}

  /** The known word that is fewest edits away, unless none is near. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    String typed = plain(word.substring(0, Math.min(word.length(), MAX_CHARACTERS)));
    return known.stream()
        .filter(
            candidate ->
                edits(typed, plain(candidate)) <= Math.max(2, typed.length() / 3)
                    || (typed.length() >= 4 && plain(candidate).contains(typed))
                    || typed.contains(plain(candidate)))
        .min(Comparator.comparingInt(candidate -> edits(typed, plain(candidate))));
  }

  /** The value with this label, or else a sentence that lists the labels. */
  public static <T> T choice(String name, String text, List<T> all, Function<T, String> label) {
    for (T value : all) {
      if (plain(label.apply(value)).equals(plain(text))) {
        return value;
      }
    }
    List<String> labels = all.stream().map(label).toList();
    String hint =
        plain(text).matches("dvbt2|atsc|lte|fm|isdbt") && labels.contains("any")
            ? "any"
            : nearest(text, labels).orElse("");
    throw new SettingsException(
        "%s must be one of %s, not %s%s"
            .formatted(
                name,
                String.join(", ", labels),
                Text.quote(text),
                hint.isEmpty() ? "." : "; did you mean " + hint + "?"));
  }

  /** Lower case without separators, so that maxRange, max_range and MAX-RANGE are one word. */
  static String plain(String word) {
    return Normalizer.normalize(word, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[-_.\\s\\h\\p{Pd}]", "");
  }

  /** Levenshtein's distance. */
  private static int edits(String a, String b) {
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
