package dev.tyto.radar.settings;

import static dev.tyto.radar.settings.Quantity.COUNT;
import static dev.tyto.radar.settings.Quantity.DECIBELS;
import static dev.tyto.radar.settings.Quantity.DEGREES;
import static dev.tyto.radar.settings.Quantity.HERTZ;
import static dev.tyto.radar.settings.Quantity.METRES;
import static dev.tyto.radar.settings.Quantity.SECONDS;
import static dev.tyto.radar.settings.Quantity.SPEED;
import static dev.tyto.radar.settings.Quantity.WATTS;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Every setting's name, with the values that it takes. */
enum Key {
  WAVEFORM,
  CPI,
  BLOCKS,
  MAX_RANGE,
  MAX_RATE,
  MAX_SKEW,
  ESTIMATOR,
  FFT_SIZE,
  CARRIERS,
  PREFIX,
  CONSTELLATION,
  CHANNEL_OFFSET,
  SWAP_IQ,
  ELEMENTS,
  ARRAY,
  SPACING,
  RADIUS,
  ELEMENT_POSITIONS,
  HEADING,
  CALIBRATION,
  INPUT,
  GAIN,
  FORMAT,
  RATE,
  FREQUENCY,
  CHANNELS,
  BITS,
  BAND,
  BAND_CENTRE,
  SAMPLES_FROM,
  RX_LATITUDE,
  RX_LONGITUDE,
  RX_ALTITUDE,
  RX_NAME,
  TX_LATITUDE,
  TX_LONGITUDE,
  TX_ALTITUDE,
  TX_NAME,
  NETWORK,
  TAR1090,
  MAST_POWER,
  ANTENNA_GAIN,
  ANTENNA_HEADING,
  NOISE_FIGURE,
  SUPPRESSION;

  private static final int MAX_NAME_CHARACTERS = 200;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether it says which broadcast is used, which receivers that share samples do not share. */
  boolean isOfBroadcast() {
    return this == CHANNEL_OFFSET || name().startsWith("TX_");
  }

  /** Whether it is for a sender, the display or a plan, and so means nothing to the job. */
  boolean isOutsideJob() {
    return List.of(INPUT, GAIN, FORMAT, RATE, FREQUENCY, BITS, BAND, BAND_CENTRE, TAR1090)
            .contains(this)
        || List.of(MAST_POWER, ANTENNA_GAIN, ANTENNA_HEADING, NOISE_FIGURE, SUPPRESSION)
            .contains(this);
  }

  static Optional<Key> find(String word) {
    String plain = Spelling.plain(word);
    return Arrays.stream(values()).filter(k -> Spelling.plain(k.label()).equals(plain)).findFirst();
  }

  static Key named(String word) {
    List<String> labels = Arrays.stream(values()).map(Key::label).toList();
    return find(word)
        .orElseThrow(
            () ->
                new SettingsException(
                    "There is no setting "
                        + Text.quote(word)
                        + Spelling.nearest(word, labels)
                            .map(near -> "; did you mean " + near + "?")
                            .orElse("; the settings are " + String.join(", ", labels) + ".")));
  }

  /** The typed value: a Double, an Integer, a Boolean, an enum constant, a list or a text. */
  Object read(String name, String text) {
    return switch (this) {
      case WAVEFORM -> Spelling.choice(name, text, List.of(Waveform.values()), Waveform::label);
      case ESTIMATOR -> Spelling.choice(name, text, List.of(Estimator.values()), Estimator::label);
      case CONSTELLATION ->
          Spelling.choice(
              name,
              text.replaceFirst("(?i)^qam-?(16|64)$", "$1qam"),
              List.of(Constellation.values()),
              Constellation::label);
      case CPI -> SECONDS.parse(name, text, 1e-4, 60);
      case MAX_RANGE -> METRES.parse(name, text, 1, 2e6);
      case MAX_RATE -> SPEED.parse(name, text, 1, 2e4);
      case BLOCKS -> (int) COUNT.parse(name, text, 4, 1 << 16);
      case MAX_SKEW -> (int) COUNT.parse(name, text, 0, 1 << 24);
      case FFT_SIZE, CARRIERS -> (int) COUNT.parse(name, text, 4, 1 << 16);
      case PREFIX -> (int) COUNT.parse(name, text, 1, 1 << 16);
      case CHANNEL_OFFSET -> HERTZ.parse(name, text, -5e8, 5e8);
      case SWAP_IQ -> flag(name, text);
      case ELEMENTS -> ArrayChoices.elements(name, text);
      case ARRAY -> Spelling.choice(name, text, List.of("line", "circle"), shape -> shape);
      case SPACING, RADIUS -> METRES.parse(name, text, 1e-3, ArrayChoices.MAX_METRES);
      case ELEMENT_POSITIONS -> ArrayChoices.offsets(name, text);
      case MAST_POWER -> WATTS.parse(name, text, 0.1, 1e7);
      case ANTENNA_GAIN -> DECIBELS.parse(name, text, -30, 40);
      case NOISE_FIGURE -> DECIBELS.parse(name, text, 0, 60);
      case SUPPRESSION -> DECIBELS.parse(name, text, 0, 120);
      case HEADING, ANTENNA_HEADING -> DEGREES.parse(name, text, -360, 360);
      case CALIBRATION -> Spelling.choice(name, text, List.of("direct-path", "none"), way -> way);
      case RX_LATITUDE, TX_LATITUDE -> DEGREES.parse(name, text, -90, 90);
      case RX_LONGITUDE, TX_LONGITUDE -> DEGREES.parse(name, text, -180, 180);
      case RX_ALTITUDE, TX_ALTITUDE -> METRES.parse(name, text, -1e3, 1e8);
      case RATE, FREQUENCY -> {
        HERTZ.parse(name, text);
        yield text;
      }
      case BITS -> Spelling.choice(name, text, List.of("8", "16"), bits -> bits);
      case BAND, BAND_CENTRE -> {
        HERTZ.parse(name, text, 1, 1e12);
        yield text;
      }
      case SAMPLES_FROM -> {
        if (text.isEmpty()) {
          throw new SettingsException(name + " needs the name of another receiver.");
        }
        yield text;
      }
      case NETWORK -> {
        if (text.isEmpty() || text.length() > MAX_NAME_CHARACTERS) {
          throw new SettingsException(
              name + " needs a name of 1 to " + MAX_NAME_CHARACTERS + " characters.");
        }
        yield text;
      }
      case INPUT, GAIN, FORMAT, CHANNELS, RX_NAME, TX_NAME, TAR1090 -> text;
    };
  }

  private static boolean flag(String name, String text) {
    return switch (Spelling.plain(text)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default ->
          throw new SettingsException(name + " needs true or false, not " + Text.quote(text) + ".");
    };
  }
}
