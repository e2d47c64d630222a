package dev.tyto.io.blah2;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.Notation;
import dev.tyto.io.source.ReadContext;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** The rate and frequency of blah2's recordings, which only its config.yml holds. */
public record Blah2Config(@Nullable Double sampleRateHz, @Nullable Double frequencyHz) {
  public static final Blah2Config NONE = new Blah2Config(null, null);

  private static final int MAX_MIB = 1;

  /** Looks beside the recording, and where blah2's own folders keep it. */
  public static Blah2Config near(Bytes recording, ReadContext context) {
    if (recording.size() == Bytes.UNKNOWN
        || (context.request().sampleRateHz() != null && context.request().frequencyHz() != null)) {
      return NONE;
    }
    for (String place : List.of("config.yml", "../config/config.yml")) {
      Path file = Path.of(recording.name()).resolveSibling(place);
      if (Files.isRegularFile(file)) {
        context.warn("The rate and frequency come from " + file + ", unless options give them.");
        return parse(Bytes.of(file), context.notation());
      }
    }
    return NONE;
  }

  static Blah2Config parse(Bytes file, Notation notation) {
    try {
      // Composing builds no objects, and refuses deep nesting and runaway aliases.
      Node root = new Yaml().compose(new StringReader(file.text(MAX_MIB, notation)));
      Node capture = child(root, "capture");
      return new Blah2Config(
          hertz(capture, "fs", file, notation), hertz(capture, "fc", file, notation));
    } catch (YAMLException | IllegalArgumentException e) {
      String cause =
          e instanceof MarkedYAMLException marked && marked.getProblemMark() != null
              ? "line " + (marked.getProblemMark().getLine() + 1) + ": " + marked.getProblem()
              : e.getMessage();
      throw new InputException(
          "%s is not valid YAML (%s): mend it, or give --rate and --frequency."
              .formatted(file.name(), cause));
    }
  }

  private static @Nullable Double hertz(
      @Nullable Node capture, String key, Bytes file, Notation notation) {
    return child(capture, key) instanceof ScalarNode value
        ? notation.hertz("capture." + key + " in " + file.name(), value.getValue())
        : null;
  }

  private static @Nullable Node child(@Nullable Node parent, String key) {
    if (parent instanceof MappingNode mapping) {
      for (NodeTuple entry : mapping.getValue()) {
        if (entry.getKeyNode() instanceof ScalarNode name && name.getValue().equals(key)) {
          return entry.getValueNode();
        }
      }
    }
    return null;
  }
}
