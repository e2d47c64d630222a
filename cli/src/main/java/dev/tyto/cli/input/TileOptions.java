package dev.tyto.cli.input;

import dev.tyto.display.page.Tiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that put tiles under a geographic map. */
public final class TileOptions {
  @Option(
      names = "--map-tiles",
      paramLabel = "URL",
      description =
          "Tiles under the map, such as https://tile.openstreetmap.org/{z}/{x}/{y}.png (default: none).")
  private @Nullable String template;

  @Option(
      names = "--map-credit",
      paramLabel = "TEXT",
      description = "The credit that the tiles' licence asks for.")
  private String credit = "";

  public @Nullable Tiles tiles() {
    return template == null ? null : new Tiles(template, credit);
  }
}
