package dev.tyto.io.blah2;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.Notation;
import dev.tyto.io.source.ReadContext;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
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

  /** Whether a config file is blah2's, whose first level has a section called capture. */
  public static boolean recognises(String text) {
    return Pattern.compile("(?m)^[\"']?capture[\"']?\\h*:").matcher(text).find();
  }

  /**
   * What it says of the tuning, the CPI, the sites and ADS-B, under the keys of Tyto's own file.
   */
  public static Map<String, String> settings(String text, String name) {
    if (text.length() > MAX_MIB << 20) {
      throw new InputException(name + " is over " + MAX_MIB + " MiB, the limit for such a file.");
    }
    Node root = compose(text, name);
    Map<String, String> settings = new LinkedHashMap<>();
    scalar(root, "capture.fs").ifPresent(value -> settings.put("rate", value));
    scalar(root, "capture.fc").ifPresent(value -> settings.put("frequency", value));
    scalar(root, "process.data.cpi").ifPresent(value -> settings.put("cpi", value));
    for (String site : List.of("rx", "tx")) {
      for (String key : List.of("latitude", "longitude", "altitude", "name")) {
        scalar(root, "location." + site + "." + key)
            .ifPresent(value -> settings.put(site + "-" + key, value));
      }
    }
    if (scalar(root, "truth.adsb.enabled").orElse("").matches("(?i)true|yes|on")) {
      scalar(root, "truth.adsb.tar1090").ifPresent(value -> settings.put("tar1090", value));
    }
    return settings;
  }

  private static Blah2Config parse(Bytes file, Notation notation) {
    Node root = compose(file.text(MAX_MIB, notation), file.name());
    Function<String, @Nullable Double> hertz =
        key ->
            scalar(root, key)
                .map(value -> notation.hertz(key + " in " + file.name(), value))
                .orElse(null);
    return new Blah2Config(hertz.apply("capture.fs"), hertz.apply("capture.fc"));
  }

  private static @Nullable Node compose(String text, String name) {
    try {
      // Composing builds no objects, and refuses deep nesting and runaway aliases.
      return new Yaml().compose(new StringReader(text));
    } catch (YAMLException | IllegalArgumentException e) {
      String cause =
          e instanceof MarkedYAMLException marked && marked.getProblemMark() != null
              ? "line " + (marked.getProblemMark().getLine() + 1) + ": " + marked.getProblem()
              : e.getMessage();
      throw new InputException(
          "%s is not valid YAML (%s): mend it, or give --rate and --frequency."
              .formatted(name, cause));
    }
  }

  /** The text under these keys, which have points between them. */
  private static Optional<String> scalar(@Nullable Node root, String keys) {
    Node node = root;
    for (String key : keys.split("[.]", -1)) {
      node = child(node, key);
    }
    return node instanceof ScalarNode value && !value.getValue().isEmpty()
        ? Optional.of(value.getValue())
        : Optional.empty();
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
