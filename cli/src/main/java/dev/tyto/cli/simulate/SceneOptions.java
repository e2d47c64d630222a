package dev.tyto.cli.simulate;

import dev.tyto.radar.settings.OfdmLayout;
import dev.tyto.radar.settings.Quantity;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.simulate.scene.ElementArray;
import dev.tyto.radar.simulate.scene.Scene;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The radar options that suit a simulated scene. */
public final class SceneOptions {
  /** The paper's CPI. */
  private static final String OFDM_BLOCKS = "16";

  private SceneOptions() {}

  /** An array's phases are trusted, since a scene has no sites to calibrate them by. */
  public static Map<String, String> of(Scene scene) {
    Map<String, String> options = new TreeMap<>(ofBroadcast(scene));
    ElementArray array = scene.array();
    if (array != null) {
      options.put(
          "elements",
          array.channels().stream().map(String::valueOf).collect(Collectors.joining(",")));
      options.put("array", array.shape().name().toLowerCase(Locale.ROOT));
      options.put(
          array.shape() == ElementArray.Shape.LINE ? "spacing" : "radius",
          Quantity.METRES.format(array.sizeM()));
      options.put("heading", Quantity.DEGREES.format(array.headingDeg()));
      options.put("calibration", "none");
    }
    return options;
  }

  /** Only plain OFDM has to be described: the radar recognises the rest. */
  private static Map<String, String> ofBroadcast(Scene scene) {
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

  /** As the words of a command. */
  public static List<String> typed(Map<String, String> options) {
    return options.entrySet().stream()
        .flatMap(option -> Stream.of("--" + option.getKey(), option.getValue()))
        .toList();
  }
}
