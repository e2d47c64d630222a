package dev.tyto.radar.inspect;

import static dev.tyto.radar.inspect.Trouble.Kind.CLIPPING;
import static dev.tyto.radar.inspect.Trouble.Kind.DC_SPIKE;
import static dev.tyto.radar.inspect.Trouble.Kind.OFF_CHANNEL;
import static dev.tyto.radar.inspect.Trouble.Kind.SAMPLE_RATE;
import static dev.tyto.radar.inspect.Trouble.Kind.WEAK_REFERENCE;
import static dev.tyto.radar.settings.Quantity.HERTZ;

import dev.tyto.radar.domain.Band;
import dev.tyto.radar.inspect.measure.BandEdges;
import dev.tyto.radar.inspect.measure.ChannelLevels;
import dev.tyto.radar.inspect.measure.FmStation;
import dev.tyto.radar.inspect.measure.Signature;
import dev.tyto.radar.inspect.measure.StereoPilot;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The troubles that one channel shows by itself. */
final class ChannelTroubles {
  /** Clipping this share of a Gaussian signal adds distortion 34 dB down. */
  static final double MAX_CLIPPED = 0.003;

  /** A spike this strong takes the converter's range from the signal. */
  private static final double MAX_DC_DB = -10;

  /** Under two steps, rounding alone holds the SNR under 17 dB. */
  private static final double MIN_STEPS = 2;

  /** Under this, a quarter of 64-QAM's decisions are wrong, and a raw reference adds its noise. */
  static final double MIN_SNR_DB = 15;

  /** Oscillators miss by far less than this share of a broadcast's width. */
  private static final double MAX_OFF_CENTRE = 0.06;

  /** Half the finest spacing of FM channels. */
  private static final double MAX_OFF_STATION_HZ = 25e3;

  /** Dropped samples can seem to move a pilot tone by half of this. */
  private static final double MAX_PILOT_ERROR = 0.01;

  private ChannelTroubles() {}

  static List<Trouble> ofLevels(String channel, ChannelLevels levels) {
    List<Trouble> troubles = new ArrayList<>();
    ofClipping(channel, levels).ifPresent(troubles::add);
    if (levels.power() > 0 && levels.dcDb() > MAX_DC_DB) {
      troubles.add(
          DC_SPIKE.found(
              "The radar subtracts it, but it takes up the converter's range: raise the gain, or switch on the receiver's DC correction.",
              "The %s's DC is at %+.0f dB to its signal.",
              channel,
              levels.dcDb()));
    }
    return troubles;
  }

  static Optional<Trouble> ofClipping(String channel, ChannelLevels levels) {
    return levels.clippedShare() > MAX_CLIPPED
        ? Optional.of(
            CLIPPING.found(
                "Lower its gain by 6 dB or more.",
                "%.1f%% of the %s's values are at the converter's limit.",
                100 * levels.clippedShare(),
                channel))
        : Optional.empty();
  }

  static Optional<Trouble> ofStrength(ChannelLevels reference, @Nullable Double snrDb) {
    if (reference.rmsSteps() < MIN_STEPS) {
      return Optional.of(
          WEAK_REFERENCE.found(
              "Raise its gain, and check its antenna.",
              "The reference spans only %.1f of the converter's steps, RMS.",
              reference.rmsSteps()));
    }
    return Optional.ofNullable(snrDb)
        .filter(db -> db < MIN_SNR_DB)
        .map(
            db ->
                WEAK_REFERENCE.found(
                    "Aim its antenna at the transmitter, with a clear view, and raise its gain.",
                    "The reference is %.0f dB over its noise, and should be 20 dB or more.",
                    db));
  }

  static Optional<Trouble> ofTuning(Band band, double rateHz, double lookedHz) {
    double centreHz = band.centre() * rateHz;
    if (Math.abs(centreHz - lookedHz) < MAX_OFF_CENTRE * band.width() * rateHz) {
      return Optional.empty();
    }
    return Optional.of(
        OFF_CHANNEL.found(
            BandEdges.isCutOff(band)
                ? "It runs into the capture's edge, so tune %s."
                    .formatted(centreHz > 0 ? "higher" : "lower")
                : "Give --channel-offset " + rounded(centreHz, 3) + ", or tune to it.",
            "The broadcast lies from %s to %s off the centre frequency.",
            rounded(band.low() * rateHz, 3),
            rounded(band.high() * rateHz, 3)));
  }

  static Optional<Trouble> ofTuning(List<FmStation> stations, double lookedHz) {
    if (stations.stream()
        .anyMatch(station -> Math.abs(station.offsetHz() - lookedHz) < MAX_OFF_STATION_HZ)) {
      return Optional.empty();
    }
    return stations.stream()
        .min(
            Comparator.comparingInt((FmStation station) -> station.drawbacks().size())
                .thenComparingDouble(station -> -station.snrDb()))
        .map(
            best ->
                OFF_CHANNEL.found(
                    "Give --channel-offset "
                        + HERTZ.format(best.channelOffsetHz())
                        + " for the best one.",
                    "No FM station lies %s off the centre frequency.",
                    HERTZ.format(lookedHz)));
  }

  static Optional<Trouble> ofRate(Signature shape, double rateHz) {
    if (shape.suits(rateHz)) {
      return Optional.empty();
    }
    String rates =
        shape.ratesHz().stream().map(hz -> rounded(hz, 4)).collect(Collectors.joining(" or "));
    return Optional.of(
        SAMPLE_RATE.found(
            "Give --rate with the receiver's true rate, about %s%s."
                .formatted(
                    rates, shape.ratesHz().size() > 1 ? ", for a channel of 8, 7 or 6 MHz" : ""),
            "The signal has the carriers and prefix of %s, which do not fit a rate of %s.",
            shape.name(),
            HERTZ.format(rateHz)));
  }

  static Optional<Trouble> ofRate(StereoPilot pilot, double rateHz) {
    double share = StereoPilot.TRUE_HZ / pilot.hertz();
    return Math.abs(share - 1) < MAX_PILOT_ERROR
        ? Optional.empty()
        : Optional.of(
            SAMPLE_RATE.found(
                "Give --rate with the receiver's true rate, about "
                    + rounded(share * rateHz, 4)
                    + ".",
                "The FM station's pilot tone of 19 kHz seems to be at %.2f kHz at a rate of %s.",
                pilot.hertz() / 1e3,
                HERTZ.format(rateHz)));
  }

  private static String rounded(double hertz, int digits) {
    return HERTZ.format(new BigDecimal(hertz, new MathContext(digits)).doubleValue());
  }
}
