package dev.tyto.radar.settings;

import static java.util.stream.Collectors.toCollection;

import dev.tyto.radar.domain.AntennaArray;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Every receiver's settings, from a config file and from options. Options win over the file, and
 * within each, a receiver's own settings win over the general ones. One that takes its samples from
 * another has that one's settings too, but for the channel's offset and the masts. Immutable.
 */
public final class ReceiverSettings implements Serializable {
  private static final long serialVersionUID = 1;

  /** The largest config file: room for thousands of receivers. */
  public static final int MAX_FILE_BYTES = 4 << 20;

  public static final ReceiverSettings DEFAULTS = new ReceiverSettings(List.of());

  private final List<Layer> layers;

  private ReceiverSettings(List<Layer> layers) {
    this.layers = List.copyOf(layers);
  }

  /**
   * From options alone, named as on the command line, with or without the dashes. {@code roof.cpi}
   * sets {@code cpi} for the receiver {@code roof}.
   *
   * @throws SettingsException if a name or value is wrong, or the settings cannot work together
   */
  public static ReceiverSettings of(Map<String, String> options) {
    return DEFAULTS.with(options);
  }

  /** A config file's bytes, or enough of them to show that it is too large. */
  public static byte[] read(InputStream file) throws IOException {
    return file.readNBytes(MAX_FILE_BYTES + 1);
  }

  /** From a config file's bytes, with options laid over it. */
  public static ReceiverSettings of(byte[] file, String fileName, Map<String, String> options) {
    if (file.length > MAX_FILE_BYTES) {
      throw new SettingsException(
          fileName + " is over " + (MAX_FILE_BYTES >> 20) + " MiB, the limit for a config file.");
    }
    return new ReceiverSettings(List.of(Layer.ofFile(Text.decode(file), fileName))).with(options);
  }

  /** These settings with further options laid over them. */
  public ReceiverSettings with(Map<String, String> options) {
    List<Layer> more = new ArrayList<>(layers);
    more.add(Layer.ofOptions(options));
    ReceiverSettings settings = new ReceiverSettings(more);
    settings.forReceiver(Layer.ALL);
    settings.siteOf(Layer.ALL);
    for (String receiver : settings.receivers()) {
      try {
        settings.checkSource(receiver);
        settings.forReceiver(receiver);
        settings.siteOf(receiver);
      } catch (SettingsException e) {
        throw new SettingsException("Receiver " + Text.quote(receiver) + ": " + e.getMessage());
      }
    }
    return settings;
  }

  /** A receiver that is not named gets the general settings. Keep the result: it is parsed anew. */
  public RadarSettings forReceiver(String name) {
    Choices choices = choices(name);
    AntennaArray array;
    try {
      array = choices.array();
    } catch (SettingsException partial) {
      if (receivers().isEmpty() || receivers().contains(name)) {
        throw partial;
      }
      // The general settings may leave a heading or the sites to each receiver that is named.
      array = null;
    }
    return choices.radar(array);
  }

  public Site siteOf(String name) {
    return choices(name).site();
  }

  /** A setting's text, for those that describe the input, such as format, rate and elements. */
  public Optional<String> text(String receiver, String key) {
    return Optional.ofNullable(choices(receiver).text(Key.named(key)));
  }

  /** The settings that apply to a receiver, by their keys, as they were written. */
  public Map<String, String> written(String receiver) {
    Map<Setting, String> all = new LinkedHashMap<>();
    for (Layer layer : layers) {
      all.putAll(layer.group(Layer.ALL));
      all.putAll(layer.shared(sourceOf(receiver)));
      all.putAll(layer.group(receiver));
    }
    Choices chosen = choices(receiver);
    all.keySet().removeIf(setting -> setting.mast() == 1 && chosen.text(setting.key()) == null);
    Map<String, String> written = new LinkedHashMap<>();
    all.forEach((setting, text) -> written.put(setting.label(), text));
    return written;
  }

  /** The receivers that have settings of their own, in alphabetical order. */
  public Set<String> receivers() {
    Set<String> names = new TreeSet<>();
    layers.forEach(layer -> names.addAll(layer.groups().keySet()));
    names.remove(Layer.ALL);
    return names;
  }

  /** The receiver whose samples this one uses: that of {@code samples-from}, or else itself. */
  public String sourceOf(String receiver) {
    String source = receiver;
    for (Layer layer : layers) {
      source = layer.group(receiver).getOrDefault(new Setting(Key.SAMPLES_FROM, 1), source);
    }
    return source;
  }

  /** Of the receivers that are named anywhere, those that have samples of their own. */
  public Set<String> sources() {
    return receivers().stream().map(this::sourceOf).collect(toCollection(TreeSet::new));
  }

  /** The receiver itself, and then those that take its samples. */
  public List<String> fedBy(String source) {
    return Stream.concat(
            Stream.of(source), receivers().stream().filter(name -> sourceOf(name).equals(source)))
        .distinct()
        .toList();
  }

  /** Every setting as it was written, for a log or a dashboard. */
  @Override
  public String toString() {
    Map<String, String> all = new LinkedHashMap<>();
    for (Layer layer : layers) {
      layer
          .groups()
          .forEach(
              (name, group) ->
                  group.forEach(
                      (setting, text) ->
                          all.put((name.isEmpty() ? "" : name + ".") + setting.label(), text)));
    }
    return all.toString();
  }

  private void checkSource(String receiver) {
    String source = sourceOf(receiver);
    if (!sourceOf(source).equals(source)) {
      throw new SettingsException(
          "samples-from names %s, which takes its own from %s: name the receiver that sends them."
              .formatted(Text.quote(source), Text.quote(sourceOf(source))));
    }
  }

  private Choices choices(String receiver) {
    String source = sourceOf(receiver);
    Choices choices = new Choices();
    for (Layer layer : layers) {
      choices.override(layer.group(Layer.ALL));
      choices.override(layer.shared(source));
      choices.override(layer.group(receiver));
    }
    return choices;
  }
}
