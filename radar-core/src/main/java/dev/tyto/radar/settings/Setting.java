package dev.tyto.radar.settings;

import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A key as it is written. {@code tx2-latitude} is the key {@code tx-latitude} of the second mast.
 *
 * @param mast counted from 1, and 1 for a key that is not about a mast
 */
record Setting(Key key, int mast) implements Serializable {
  private static final int MAX_MASTS = 32;
  private static final Pattern NUMBERED = Pattern.compile("(?i)tx[-_]?([0-9]{1,9})(\\D.*)");

  static Setting named(String word) {
    Matcher numbered = NUMBERED.matcher(word);
    if (!numbered.matches()) {
      return new Setting(Key.named(word), 1);
    }
    int mast = Integer.parseInt(numbered.group(1));
    Key key = Key.find("tx" + numbered.group(2)).orElse(null);
    if (key == null || mast < 1 || mast > MAX_MASTS) {
      throw new SettingsException(
          "There is no setting %s; the masts tx2 to tx%s each have a -latitude, -longitude, -altitude and -name."
              .formatted(Text.quote(word), MAX_MASTS));
    }
    return new Setting(key, mast);
  }

  String label() {
    return mast == 1 ? key.label() : key.label().replaceFirst("^tx", "tx" + mast);
  }
}
