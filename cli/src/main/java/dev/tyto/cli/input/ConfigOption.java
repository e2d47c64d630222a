package dev.tyto.cli.input;

import dev.tyto.io.blah2.Blah2Config;
import dev.tyto.io.source.InputException;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.radar.settings.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The config file. */
public final class ConfigOption {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description =
          "Settings as 'key = value' lines, under optional [receiver] headings; or blah2's config.yml.")
  private @Nullable Path file;

  private byte @Nullable [] content;

  /** The file's settings, if there is one, with these options laid over them. */
  public ReceiverSettings settings(Map<String, String> options) {
    if (file == null) {
      return ReceiverSettings.of(options);
    }
    // Kept, since the file may be a pipe.
    if (content == null) {
      try (InputStream in = Files.newInputStream(file)) {
        content = ReceiverSettings.read(in);
      } catch (IOException e) {
        throw InputException.reading(file, e);
      }
    }
    String text = Text.decode(content);
    return Blah2Config.recognises(text)
        ? ofBlah2(text, file).with(options)
        : ReceiverSettings.of(content, file.toString(), options);
  }

  private static ReceiverSettings ofBlah2(String text, Path file) {
    try {
      return ReceiverSettings.of(Blah2Config.settings(text, file.toString()));
    } catch (SettingsException e) {
      throw new SettingsException(file + ", read as blah2's config: " + e.getMessage());
    }
  }

  public @Nullable Path file() {
    return file;
  }
}
