package dev.tyto.job.operator;

import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.ReceiverSettings;
import java.io.Serializable;
import java.util.HashMap;

/** Each receiver's settings, parsed once. It grows with the config file, not with the input. */
final class SettingsCache implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashMap<String, RadarSettings> named = new HashMap<>();
  private final RadarSettings general;

  SettingsCache(ReceiverSettings settings) {
    settings.receivers().forEach(name -> named.put(name, settings.forReceiver(name)));
    general = settings.forReceiver("");
  }

  RadarSettings of(String receiver) {
    return named.getOrDefault(receiver, general);
  }
}
