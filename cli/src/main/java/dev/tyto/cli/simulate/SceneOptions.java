package dev.tyto.cli.simulate;

import dev.tyto.radar.settings.OfdmLayout;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.simulate.scene.Scene;
import java.util.Map;
import java.util.stream.Collectors;

/** The radar options that suit a simulated scene. */
public final class SceneOptions {
  /** The paper's CPI. */
  private static final String OFDM_BLOCKS = "16";

  private SceneOptions() {}

  /** Only plain OFDM has to be described: the radar recognises the rest. */
  public static Map<String, String> of(Scene scene) {
    if (!(scene.broadcast() instanceof Scene.Ofdm ofdm)) {
      return Map.of();
    }
    OfdmLayout layout = ofdm.layout();
    return Map.of(
        "waveform", Waveform.OFDM.label(),
        "fft-size", Integer.toString(layout.fftSize()),
        "carriers", Integer.toString(layout.carriers()),
        "prefix", Integer.toString(layout.prefix()),
        "constellation", layout.constellation().label(),
        "blocks", OFDM_BLOCKS);
  }

  /** Each with a space before it. */
  static String asTyped(Scene scene) {
    return of(scene).entrySet().stream()
        .map(option -> " --" + option.getKey() + " " + option.getValue())
        .sorted()
        .collect(Collectors.joining());
  }
}
