package dev.tyto.display.page;

import dev.tyto.radar.settings.SettingsException;
import dev.tyto.radar.settings.Text;
import java.util.regex.Pattern;

/**
 * A server of map tiles, which the browser asks itself.
 *
 * @param template its address, with {z}, {x} and {y}
 * @param credit the words that its licence asks for
 */
public record Tiles(String template, String credit) {
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(https?://)(\\{s}\\.)?([A-Za-z0-9.-]+(?::[0-9]{1,5})?)/(?=.*\\{z})(?=.*\\{x})(?=.*\\{-?y})(?:[^\\s{}]|\\{(?:[zxyr]|-y)})+");

  public Tiles {
    if (!ADDRESS.matcher(template).matches()) {
      throw new SettingsException(
          "--map-tiles needs an address such as https://tile.openstreetmap.org/{z}/{x}/{y}.png, not "
              + Text.quote(template)
              + ".");
    }
  }

  Json json() {
    return new Json().with("template", template).with("credit", credit);
  }

  /** The server, as a content security policy names it. */
  String origin() {
    return ADDRESS.matcher(template).replaceFirst(template.contains("{s}") ? "$1*.$3" : "$1$3");
  }
}
