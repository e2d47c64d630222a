package dev.tyto.cli.input;

import dev.tyto.radar.settings.ReceiverSettings;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The radar's options. They stay text here, since a config file's values take the same path. */
public final class RadarOptions {
  @Mixin private ConfigOption config = new ConfigOption();

  @Option(
      names = "--waveform",
      paramLabel = "KIND",
      description =
          "dvb-t, dab, fm, ofdm, or any for every other signal and for a slice of a channel (default: auto, which recognises the first three).")
  private @Nullable String waveform;

  @Option(
      names = "--cpi",
      paramLabel = "SECONDS",
      description =
          "How long each report integrates, such as 0.5 or 250ms (default: 0.25, or 1 with --waveform fm). Twice as long gains 3 dB.")
  private @Nullable String cpi;

  @Option(names = "--blocks", paramLabel = "M", description = "The CPI in OFDM blocks instead.")
  private @Nullable String blocks;

  @Option(
      names = "--max-range",
      paramLabel = "METRES",
      description =
          "The greatest bistatic range to search, such as 50km (default: 67km for DVB-T 8k, 75km for DAB, 100km for any and fm).")
  private @Nullable String maxRange;

  @Option(
      names = "--max-rate",
      paramLabel = "SPEED",
      description =
          "The greatest range rate to search, either way, such as 300 or 500kt (default: 600 m/s).")
  private @Nullable String maxRate;

  @Option(
      names = "--max-skew",
      paramLabel = "SAMPLES",
      description = "How far apart the channels may be (default: 3%% of the CPI).")
  private @Nullable String maxSkew;

  @Option(
      names = "--estimator",
      paramLabel = "KIND",
      description = "regions (the default), or whole-cpi for small OFDM CPIs.")
  private @Nullable String estimator;

  @Option(
      names = "--channel-offset",
      paramLabel = "HERTZ",
      description =
          "Where the broadcast's centre lies from the capture's, such as -1.5MHz. It picks one FM station.")
  private @Nullable String channelOffset;

  @Option(names = "--swap-iq", description = "I and Q were saved the wrong way round.")
  private @Nullable Boolean swapIq;

  @Option(
      names = "--elements",
      paramLabel = "A,B,...",
      description = "An array's channels in its order, such as 1,2,3,4. The reference may be one.")
  private @Nullable String elements;

  @Option(
      names = "--array",
      paramLabel = "SHAPE",
      description = "line, from left to right as seen from behind, or circle, clockwise.")
  private @Nullable String array;

  @Option(names = "--spacing", paramLabel = "METRES", description = "Between a line's elements.")
  private @Nullable String spacing;

  @Option(names = "--radius", paramLabel = "METRES", description = "Of a circle.")
  private @Nullable String radius;

  @Option(
      names = "--heading",
      paramLabel = "DEGREES",
      description = "From true north: where a line looks, or a circle's first element stands.")
  private @Nullable String heading;

  @Option(
      names = "--calibration",
      paramLabel = "KIND",
      description =
          "direct-path (the default) measures the cables on the mast's signal, and needs the sites. none trusts the channels' phases.")
  private @Nullable String calibration;

  @Option(
      names = "--fft-size",
      paramLabel = "N",
      description = "For ofdm: the FFT's length, in the recording's samples.")
  private @Nullable String fftSize;

  @Option(names = "--carriers", paramLabel = "N", description = "For ofdm: carriers in use.")
  private @Nullable String carriers;

  @Option(names = "--prefix", paramLabel = "SAMPLES", description = "For ofdm: the cyclic prefix.")
  private @Nullable String prefix;

  @Option(
      names = "--constellation",
      paramLabel = "KIND",
      description = "For ofdm: qpsk (the default), 16qam or 64qam.")
  private @Nullable String constellation;

  /** The config file's settings, with the options laid over them. */
  public ReceiverSettings settings() {
    return config.settings(given());
  }

  /** The options that were given, by their names without dashes. */
  public Map<String, String> given() {
    Map<String, String> given = new LinkedHashMap<>();
    put(given, "waveform", waveform);
    put(given, "cpi", cpi);
    put(given, "blocks", blocks);
    put(given, "max-range", maxRange);
    put(given, "max-rate", maxRate);
    put(given, "max-skew", maxSkew);
    put(given, "estimator", estimator);
    put(given, "channel-offset", channelOffset);
    put(given, "swap-iq", swapIq);
    put(given, "elements", elements);
    put(given, "array", array);
    put(given, "spacing", spacing);
    put(given, "radius", radius);
    put(given, "heading", heading);
    put(given, "calibration", calibration);
    put(given, "fft-size", fftSize);
    put(given, "carriers", carriers);
    put(given, "prefix", prefix);
    put(given, "constellation", constellation);
    return given;
  }

  public @Nullable Path configFile() {
    return config.file();
  }

  private static void put(Map<String, String> given, String name, @Nullable Object value) {
    if (value != null) {
      given.put(name, value.toString());
    }
  }
}
