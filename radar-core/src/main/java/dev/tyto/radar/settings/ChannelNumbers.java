package dev.tyto.radar.settings;

import java.util.List;

/** Lists of a receiver's channels, which count from 0, as people write them. */
public final class ChannelNumbers {
  public static final int MAX_ELEMENTS = 8;

  private ChannelNumbers() {}

  /**
   * An array's channels, in its order.
   *
   * @throws SettingsException if they are too few, too many or not all different
   */
  public static List<Integer> elements(String name, String text) {
    List<Integer> numbers = different(text);
    if (numbers.size() < 2 || numbers.size() > MAX_ELEMENTS) {
      throw new SettingsException(
          "%s needs 2 to %s different channel numbers in the array's order, such as 1,2,3,4, not %s."
              .formatted(name, MAX_ELEMENTS, Text.quote(text)));
    }
    return numbers;
  }

  /**
   * What {@code --channels} says: the reference, and then the surveillance, which an array does not
   * need.
   *
   * @throws SettingsException if it says anything else
   */
  public static List<Integer> referenceFirst(String text, boolean ofArray) {
    List<Integer> numbers = different(text);
    if (numbers.size() < (ofArray ? 1 : 2) || numbers.size() > 2) {
      throw new SettingsException(
          "--channels needs two different numbers, the reference first, such as 0,1, not %s%s."
              .formatted(
                  Text.quote(text), numbers.size() > 2 ? "; --elements lists an array's" : ""));
    }
    return numbers;
  }

  /** None, unless the text is a list of different numbers. */
  private static List<Integer> different(String text) {
    List<String> words =
        List.of(text.strip().replaceAll("^\\[|\\]$", "").strip().split("\\s*[,;]\\s*|\\s+", -1));
    if (!words.stream().allMatch(word -> word.matches("[0-9]{1,4}"))) {
      return List.of();
    }
    List<Integer> numbers = words.stream().map(Integer::valueOf).distinct().toList();
    return numbers.size() == words.size() ? numbers : List.of();
  }
}
