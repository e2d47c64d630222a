package dev.tyto.radar.settings;

import dev.tyto.radar.domain.AntennaArray;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One receiver's settings after all overrides, and the rules that tie them together. */
final class Choices {
  private static final List<Key> OFDM_KEYS =
      List.of(Key.FFT_SIZE, Key.CARRIERS, Key.PREFIX, Key.CONSTELLATION);

  private final Map<Key, Object> values = new EnumMap<>(Key.class);
  private final NavigableMap<Integer, Map<Key, Object>> furtherMasts = new TreeMap<>();

  /** Lays a group of settings over the earlier ones, whose rivals to it give way. */
  void override(Map<Setting, String> settings) {
    Map<Key, String> group = new EnumMap<>(Key.class);
    settings.forEach(
        (setting, text) -> {
          if (setting.mast() == 1) {
            group.put(setting.key(), text);
          } else {
            furtherMasts
                .computeIfAbsent(setting.mast(), mast -> new EnumMap<>(Key.class))
                .put(setting.key(), setting.key().read(setting.label(), text));
          }
        });
    if (group.containsKey(Key.CPI) || group.containsKey(Key.BLOCKS)) {
      values.remove(Key.CPI);
      values.remove(Key.BLOCKS);
    }
    String waveform = group.get(Key.WAVEFORM);
    if (waveform != null && !Key.WAVEFORM.read("waveform", waveform).equals(Waveform.OFDM)) {
      OFDM_KEYS.forEach(values::remove);
    }
    new ArrayChoices(values).giveWayTo(group);
    group.forEach((key, text) -> values.put(key, key.read(key.label(), text)));
  }

  @Nullable AntennaArray array() {
    return new ArrayChoices(values).array(site());
  }

  RadarSettings radar(@Nullable AntennaArray array) {
    if (values.containsKey(Key.CPI) && values.containsKey(Key.BLOCKS)) {
      throw new SettingsException("--cpi and --blocks both set the CPI's length: give one.");
    }
    Waveform waveform = (Waveform) values.getOrDefault(Key.WAVEFORM, Waveform.AUTO);
    if ((waveform == Waveform.ANY || waveform == Waveform.FM) && values.containsKey(Key.BLOCKS)) {
      throw new SettingsException(
          "--waveform " + waveform.label() + " has no blocks to count: give --cpi instead.");
    }
    return new RadarSettings(
        waveform,
        (Double) values.get(Key.CPI),
        (Integer) values.get(Key.BLOCKS),
        (Double) values.get(Key.MAX_RANGE),
        (Double) values.get(Key.MAX_RATE),
        (Integer) values.get(Key.MAX_SKEW),
        (Estimator) values.getOrDefault(Key.ESTIMATOR, Estimator.REGIONS),
        (Double) values.getOrDefault(Key.CHANNEL_OFFSET, 0.0),
        (Boolean) values.getOrDefault(Key.SWAP_IQ, false),
        layout(waveform),
        array);
  }

  Site site() {
    List<Site.Position> masts = new ArrayList<>();
    for (int mast = 1; mast <= (furtherMasts.isEmpty() ? 1 : furtherMasts.lastKey()); mast++) {
      Site.Position position =
          position(mast, Key.TX_LATITUDE, Key.TX_LONGITUDE, Key.TX_ALTITUDE, Key.TX_NAME);
      if (position != null) {
        masts.add(position);
      } else if (!furtherMasts.isEmpty()) {
        throw new SettingsException(
            "There is a mast tx%s but no %s: number the masts tx, tx2, tx3 without a gap."
                .formatted(furtherMasts.lastKey(), new Setting(Key.TX_LATITUDE, mast).label()));
      }
    }
    return new Site(
        position(1, Key.RX_LATITUDE, Key.RX_LONGITUDE, Key.RX_ALTITUDE, Key.RX_NAME),
        List.copyOf(masts),
        text(Key.TAR1090));
  }

  @Nullable String text(Key key) {
    return Objects.toString(values.get(key), null);
  }

  private @Nullable OfdmLayout layout(Waveform waveform) {
    if (waveform != Waveform.OFDM) {
      for (Key key : OFDM_KEYS) {
        if (values.containsKey(key)) {
          throw new SettingsException(
              "--" + key.label() + " applies only to --waveform ofdm: add that, or leave it out.");
        }
      }
      return null;
    }
    if (!(values.get(Key.FFT_SIZE) instanceof Integer fftSize
        && values.get(Key.CARRIERS) instanceof Integer carriers
        && values.get(Key.PREFIX) instanceof Integer prefix)) {
      throw new SettingsException("--waveform ofdm needs --fft-size, --carriers and --prefix.");
    }
    if (carriers > fftSize || prefix > fftSize) {
      throw new SettingsException(
          "--%s cannot be more than --fft-size, which is %s."
              .formatted(carriers > fftSize ? "carriers" : "prefix", fftSize));
    }
    return new OfdmLayout(
        fftSize,
        carriers,
        prefix,
        (Constellation) values.getOrDefault(Key.CONSTELLATION, Constellation.QPSK));
  }

  private Site.@Nullable Position position(
      int mast, Key latitude, Key longitude, Key altitude, Key name) {
    Map<Key, Object> given = mast == 1 ? values : furtherMasts.getOrDefault(mast, Map.of());
    if (given.get(latitude) instanceof Double north
        && given.get(longitude) instanceof Double east) {
      return new Site.Position(
          north,
          east,
          (Double) given.getOrDefault(altitude, 0.0),
          (String) given.getOrDefault(name, ""));
    }
    if (List.of(latitude, longitude, altitude, name).stream().anyMatch(given::containsKey)) {
      throw new SettingsException(
          "A position needs both "
              + new Setting(latitude, mast).label()
              + " and "
              + new Setting(longitude, mast).label()
              + ".");
    }
    return null;
  }
}
