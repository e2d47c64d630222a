package dev.tyto.job.operator;

import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.ReceiverSettings;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;

/** Each receiver's settings, parsed once. It grows with the config file, not with the input. */
final class SettingsCache implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashMap<String, RadarSettings> named = new HashMap<>();
  private final HashMap<String, List<String>> fed = new HashMap<>();
  private final RadarSettings general;

  SettingsCache(ReceiverSettings settings) {
    settings.receivers().forEach(name -> named.put(name, settings.forReceiver(name)));
    settings.receivers().stream()
        .filter(name -> !settings.sourceOf(name).equals(name))
        .map(settings::sourceOf)
        .distinct()
        .forEach(source -> fed.put(source, settings.fedBy(source)));
    general = settings.forReceiver("");
  }

  /** The sender itself, and the receivers that take its samples. */
  List<String> fedBy(String sender) {
    return fed.getOrDefault(sender, List.of(sender));
  }

  RadarSettings of(String receiver) {
    return named.getOrDefault(receiver, general);
  }
}
