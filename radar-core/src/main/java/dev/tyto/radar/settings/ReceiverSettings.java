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
    return checked(layers, Layer.ofOptions(options));
  }

  /** The job's settings as plain values, which {@link #ofLayers} reads. */
  public List<Map<String, Map<String, String>>> jobLayers() {
    return layers.stream().map(Layer::jobGroups).toList();
  }

  /** From groups of keys and values by receiver, of which the later win. */
  public static ReceiverSettings ofLayers(List<Map<String, Map<String, String>>> layers) {
    return new ReceiverSettings(layers.stream().map(Layer::ofGroups).toList());
  }

  /**
   * One receiver's settings with these keys laid over them. The result knows no other receiver.
   *
   * @throws SettingsException if a name or value is wrong, or the settings cannot work together
   */
  public ReceiverSettings overridden(String receiver, Map<String, String> overrides) {
    Layer top = Layer.ofGroups(Map.of(receiver, overrides));
    for (Setting setting : top.group(receiver).keySet()) {
      if (setting.key().isOutsideJob() || setting.key() == Key.SAMPLES_FROM) {
        throw new SettingsException(
            setting.label()
                + " cannot change while the service runs: edit the config file, and restart.");
      }
    }
    List<String> concerned = List.of(Layer.ALL, receiver, sourceOf(receiver));
    return checked(layers.stream().map(layer -> layer.only(concerned)).toList(), top);
  }

  /**
   * One receiver's overrides after a further change. An empty value takes its key back, and a key
   * displaces its rivals, as {@code blocks} does {@code cpi}.
   */
  public static Map<String, String> merged(
      String receiver, Map<String, String> before, Map<String, String> change) {
    Map<String, String> kept = new LinkedHashMap<>(before);
    change.keySet().forEach(key -> kept.remove(Setting.named(key).label()));
    Map<String, String> added = new LinkedHashMap<>(change);
    added.values().removeIf(String::isEmpty);
    return ofLayers(List.of(Map.of(receiver, kept), Map.of(receiver, added))).written(receiver);
  }

  private static ReceiverSettings checked(List<Layer> layers, Layer top) {
    List<Layer> more = new ArrayList<>(layers);
    more.add(top);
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
