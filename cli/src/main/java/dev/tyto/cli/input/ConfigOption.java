package dev.tyto.cli.input;

import dev.tyto.io.source.InputException;
import dev.tyto.radar.settings.ReceiverSettings;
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
      description = "Settings as 'key = value' lines, under optional [receiver] headings.")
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
    return ReceiverSettings.of(content, file.toString(), options);
  }

  public @Nullable Path file() {
    return file;
  }
}
