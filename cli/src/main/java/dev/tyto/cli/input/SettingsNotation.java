package dev.tyto.cli.input;

import dev.tyto.io.source.Notation;
import dev.tyto.radar.settings.Quantity;
import dev.tyto.radar.settings.Text;

/** Lends the readers of recordings the rules that options and config files follow. */
final class SettingsNotation implements Notation {
  @Override
  public String decode(byte[] bytes) {
    return Text.decode(bytes);
  }

  @Override
  public double hertz(String name, String text) {
    return Quantity.HERTZ.parse(name, text);
  }

  @Override
  public double count(String name, String text) {
    return Quantity.COUNT.parse(name, text);
  }

  @Override
  public String quote(String text) {
    return Text.quote(text);
  }
}
