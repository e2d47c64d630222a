package dev.tyto.job.settings;

import dev.tyto.job.wire.Overrides;
import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.ReceiverSettings;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;

/** Each receiver's settings, parsed once. It grows with the settings, not with the input. */
public final class SettingsCache implements Serializable {
  private static final long serialVersionUID = 1;

  /** The old and the new settings of as many receivers as one subtask takes. */
  private static final int MAX_OVERRIDDEN = 4000;

  private record Key(String receiver, Overrides overrides) {}

  private record Parsed(RadarSettings radar, Networks networks) {}

  private final ReceiverSettings settings;
  private final HashMap<String, RadarSettings> named = new HashMap<>();
  private final HashMap<String, List<String>> fed = new HashMap<>();
  private final HashMap<Key, Parsed> overridden = new HashMap<>();
  private final RadarSettings general;
  private final Networks networks;

  public SettingsCache(ReceiverSettings settings) {
    this.settings = settings;
    settings.receivers().forEach(name -> named.put(name, settings.forReceiver(name)));
    settings.receivers().stream()
        .filter(name -> !settings.sourceOf(name).equals(name))
        .map(settings::sourceOf)
        .distinct()
        .forEach(source -> fed.put(source, settings.fedBy(source)));
    general = settings.forReceiver("");
    networks = new Networks(settings);
  }

  /** The sender itself, and the receivers that take its samples. */
  public List<String> fedBy(String sender) {
    return fed.getOrDefault(sender, List.of(sender));
  }

  /**
   * A receiver's radar options.
   *
   * @throws SettingsException if the overrides do not go with the job's settings
   */
  public RadarSettings radar(String receiver, Overrides overrides) {
    return overrides.keys().isEmpty()
        ? named.getOrDefault(receiver, general)
        : parsed(receiver, overrides).radar();
  }

  /** What knows this receiver's network and sites. */
  public Networks networks(String receiver, Overrides overrides) {
    return overrides.keys().isEmpty() ? networks : parsed(receiver, overrides).networks();
  }

  /** As the job was started with them. */
  public Networks networks() {
    return networks;
  }

  private Parsed parsed(String receiver, Overrides overrides) {
    if (overridden.size() > MAX_OVERRIDDEN) {
      overridden.clear();
    }
    return overridden.computeIfAbsent(
        new Key(receiver, overrides),
        unused -> {
          ReceiverSettings own = settings.overridden(receiver, overrides.keys());
          return new Parsed(own.forReceiver(receiver), new Networks(own));
        });
  }
}
