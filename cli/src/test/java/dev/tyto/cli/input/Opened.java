package dev.tyto.cli.input;

import dev.tyto.io.ChunkSet;
import dev.tyto.io.ChunkSource;
import dev.tyto.io.Input;
import dev.tyto.radar.settings.ReceiverSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** An input and its settings as a command gets them, without the radar. */
final class Opened {
  @Mixin private final InputOptions options = new InputOptions();
  @Mixin private final RadarOptions radar = new RadarOptions();

  final List<String> warnings = new ArrayList<>();

  static Opened with(Object... arguments) {
    return CommandLine.populateCommand(
        new Opened(), Stream.of(arguments).map(Object::toString).toArray(String[]::new));
  }

  ReceiverSettings settings() {
    return radar.settings();
  }

  Input input() {
    return options.recognise(settings(), warnings::add);
  }

  List<ChunkSet> chunks() {
    List<ChunkSet> chunks = new ArrayList<>();
    try (ChunkSource source = input().open("test", null)) {
      for (ChunkSet set = source.next(); set != null; set = source.next()) {
        chunks.add(set);
      }
    }
    return chunks;
  }
}
