package dev.tyto.radar.inspect;

import static dev.tyto.radar.inspect.Trouble.Kind.NO_COHERENCE;
import static dev.tyto.radar.inspect.Trouble.Kind.ONE_CHANNEL;
import static dev.tyto.radar.inspect.Trouble.Kind.SEPARATE_CLOCKS;
import static dev.tyto.radar.inspect.Trouble.Kind.SKEW;
import static dev.tyto.radar.inspect.Trouble.Kind.SWAPPED_CHANNELS;
import static dev.tyto.radar.inspect.Trouble.Kind.SWAPPED_IQ;
import static dev.tyto.radar.inspect.Trouble.Kind.WEAK_REFERENCE;

import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.inspect.measure.Alignment;
import dev.tyto.radar.inspect.measure.BandEdges;
import dev.tyto.radar.inspect.measure.Correlator;
import dev.tyto.radar.inspect.measure.Spectra;
import dev.tyto.radar.settings.RadarSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The troubles between the two channels. Each is grave: the radar shows little or nothing. */
public final class PairTroubles {
  /** Above this both channels are well over their noise, so their ripple is the paths' own. */
  static final double HIGH_COHERENCE = 0.9;

  /** Echoes 13 dB under the direct path ripple a spectrum by this much. */
  private static final double MIN_RIPPLE_DB = 1.4;

  private static final double RIPPLE_RATIO = 1.5;
  private static final double SNR_LEAD_DB = 6;
  private static final String SWAP =
      "If the antenna that faces the transmitter is on the second channel, give --channels 1,0 or exchange the two files.";

  private PairTroubles() {}

  public static List<Trouble> of(Survey survey, RadarSettings settings) {
    if (survey.isOneChannel()) {
      return List.of(
          ONE_CHANNEL.found(
              "A passive radar needs two: give both files with --reference and --surveillance.",
              "The two channels are the even and odd samples of one."));
    }
    Alignment alignment = survey.alignment();
    int searched =
        WindowPlan.maxSkew(settings, WindowPlan.of(settings, survey.sampleRateHz()).cpiSamples());
    // A faint match far off may be that of the pilots alone, and no advice can rest on it.
    if (alignment == null
        || (!alignment.isConvincing() && Math.abs(alignment.skewSamples()) > searched)) {
      return List.of(
          NO_COHERENCE.found(
              "Check that both antennas are connected, and that both tuners run on one clock, at one frequency, from the same moment.",
              "The reference explains %.1f%% of the surveillance, and is not found in it within %d samples either way.",
              100 * survey.coherence(),
              Math.min(survey.samples(), Correlator.LONGEST_SEARCH) * 7L / 16));
    }
    List<Trouble> troubles = new ArrayList<>();
    if (alignment.isMirrored()) {
      troubles.add(
          SWAPPED_IQ.found(
              "Save both channels in the same way; --swap-iq turns both, and cannot mend this.",
              "One channel is the mirror image of the other, at a skew of %d samples.",
              alignment.skewSamples()));
    } else if (alignment.offsetHz() != 0) {
      troubles.add(
          SEPARATE_CLOCKS.found(
              "Drive both tuners from one oscillator, and switch off an RTL-SDR tuner's dithering.",
              "The surveillance is tuned %.0f Hz from the reference, so the channels have no coherence.",
              -alignment.offsetHz()));
    }
    int skew = Math.abs(alignment.skewSamples());

    if (skew > searched) {
      troubles.add(
          SKEW.found(
              widerSkew(skew),
              "The surveillance is %d samples %s, and only %d are searched, so part of each CPI is lost, or all of it.",
              skew,
              alignment.skewSamples() > 0 ? "late" : "early",
              searched));
    }
    AntennaArray array = settings.array();
    if (array == null || !array.holdsReference()) {
      swapped(survey).ifPresent(troubles::add);
    }
    return troubles;
  }

  static String widerSkew(int skew) {
    return "Give --max-skew " + (Math.abs(skew) + Math.abs(skew) / 10 + 100) + ".";
  }

  /** The reference should be the cleaner copy: with less multipath, or failing that, less noise. */
  private static Optional<Trouble> swapped(Survey survey) {
    double first = Objects.requireNonNullElse(survey.referenceSnrDb(), Double.NaN);
    double second = Objects.requireNonNullElse(survey.surveillanceSnrDb(), Double.NaN);
    Spectra.Ripple ripple =
        survey.spectra().ripple(Objects.requireNonNullElse(survey.band(), BandEdges.MIDDLE));
    // Noise flattens a spectrum, so less ripple means nothing on a much noisier surveillance.
    if ((survey.coherence() > HIGH_COHERENCE || second > first)
        && ripple.referenceDb() > Math.max(MIN_RIPPLE_DB, RIPPLE_RATIO * ripple.surveillanceDb())) {
      return Optional.of(
          SWAPPED_CHANNELS.found(
              SWAP,
              "Multipath ripples the reference's spectrum by %.1f dB, and the surveillance's by only %.1f dB.",
              ripple.referenceDb(),
              ripple.surveillanceDb()));
    }
    if (!(second - first > SNR_LEAD_DB)
        || ripple.surveillanceDb() > Math.max(MIN_RIPPLE_DB, ripple.referenceDb())) {
      return Optional.empty();
    }
    // A reference that is weak in itself may simply be that.
    boolean weak = first < ChannelTroubles.MIN_SNR_DB;
    return Optional.of(
        (weak ? WEAK_REFERENCE : SWAPPED_CHANNELS)
            .found(
                weak ? SWAP + " If not, aim it better." : SWAP,
                "The broadcast is %.0f dB over the noise on the surveillance, and only %.0f dB on the reference.",
                second,
                first));
  }
}
