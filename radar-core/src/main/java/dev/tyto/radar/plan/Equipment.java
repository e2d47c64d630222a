package dev.tyto.radar.plan;

import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.settings.Quantity;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.SettingsException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A receiver and its broadcast, as far as the radar equation needs them.
 *
 * @param powerW each mast's effective radiated power (ERP), which is over a dipole
 * @param bandwidthHz as much of the broadcast as the receiver takes in
 * @param suppressionDb how much of the direct path the radar cancels
 */
public record Equipment(
    Illuminator illuminator,
    double powerW,
    double frequencyHz,
    double bandwidthHz,
    double cpiSeconds,
    double maxRangeM,
    Antenna antenna,
    double noiseFigureDb,
    double suppressionDb,
    boolean hasBearings) {

  /** That of a KrakenSDR, or of two dongles. */
  private static final double USUAL_RATE_HZ = 2.4e6;

  private static final double USUAL_SUPPRESSION_DB = 50;
  private static final double YAGI_DB = 10;
  private static final double WHIP_DB = 2;

  /**
   * From a receiver's settings.
   *
   * @throws SettingsException if they lack the frequency or the mast's power
   */
  public static Equipment of(ReceiverSettings settings, String receiver) {
    RadarSettings radar = settings.forReceiver(receiver);
    BiFunction<String, Quantity, Optional<Double>> given =
        (key, quantity) -> settings.text(receiver, key).map(text -> quantity.parse(key, text));
    double frequencyHz =
        given
                .apply("frequency", Quantity.HERTZ)
                .filter(hz -> hz >= 1e6)
                .orElseThrow(() -> lacking("frequency", "602MHz"))
            + radar.channelOffsetHz();
    Illuminator illuminator = Illuminator.of(radar.waveform(), frequencyHz);
    double rateHz = given.apply("rate", Quantity.HERTZ).filter(hz -> hz > 0).orElse(USUAL_RATE_HZ);
    Double headingDeg = given.apply("antenna-heading", Quantity.DEGREES).orElse(null);
    AntennaArray array = radar.array();
    double gainDb =
        given
            .apply("antenna-gain", Quantity.DECIBELS)
            .orElse(headingDeg == null ? WHIP_DB : YAGI_DB);
    return new Equipment(
        illuminator,
        given.apply("mast-power", Quantity.WATTS).orElseThrow(() -> lacking("mast-power", "100kW")),
        frequencyHz,
        Math.min(rateHz, illuminator.bandwidthHz),
        WindowPlan.of(radar, rateHz).cpiSamples() / rateHz,
        Objects.requireNonNullElse(
            radar.maxRangeM(),
            rateHz < illuminator.bandwidthHz ? WindowPlan.DEFAULT_RANGE_M : illuminator.reachM),
        new Antenna(gainDb, headingDeg),
        given.apply("noise-figure", Quantity.DECIBELS).orElse(illuminator.noiseFigureDb),
        given.apply("suppression", Quantity.DECIBELS).orElse(USUAL_SUPPRESSION_DB),
        array != null);
  }

  private static SettingsException lacking(String key, String example) {
    return new SettingsException(
        "A plan needs --%s, such as %s, or that key in the config file.".formatted(key, example));
  }
}
