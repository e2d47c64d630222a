package dev.tyto.radar.inspect;

import dev.tyto.radar.domain.Band;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.inspect.measure.Alignment;
import dev.tyto.radar.inspect.measure.BandEdges;
import dev.tyto.radar.inspect.measure.ChannelLevels;
import dev.tyto.radar.inspect.measure.Correlator;
import dev.tyto.radar.inspect.measure.SampleSpan;
import dev.tyto.radar.inspect.measure.Spectra;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.settings.RadarSettings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What two channels show without any lock on the broadcast.
 *
 * @param band null if the spectrum has no edges, as when the signal fills the capture or is absent
 * @param alignment null if nothing of the reference is found on the surveillance
 * @param isOneChannel whether the two are the even and the odd samples of one channel
 * @param coherence the share of the surveillance's power that the reference explains
 */
public record Survey(
    double sampleRateHz,
    int samples,
    ChannelLevels reference,
    ChannelLevels surveillance,
    Spectra spectra,
    @Nullable Band band,
    @Nullable Alignment alignment,
    double coherence,
    boolean isOneChannel) {

  private static final double SNR_ERROR_DB = 3;
  private static final double SAME_LEVEL_DB = 0.1;

  /** Empty if there are too few samples, or if they are not all numbers. */
  public static Optional<Survey> of(SampleSpan span, RadarSettings settings) {
    double rateHz = span.sampleRateHz();
    ChannelLevels firstLevels = ChannelLevels.of(span.reference());
    ChannelLevels secondLevels = ChannelLevels.of(span.surveillance());
    Channel first = firstLevels.level(span.reference());
    Channel second = secondLevels.level(span.surveillance());
    if (span.count() < Spectra.MIN_SAMPLES || !firstLevels.isFinite() || !secondLevels.isFinite()) {
      return Optional.empty();
    }
    Alignment alignment = Alignment.find(first, second, rateHz).orElse(null);
    Spectra spectra =
        new Spectra(first, second, alignment == null ? 0 : alignment.skewSamples(), rateHz);
    double wanted = (settings.swapIq() ? -1 : 1) * settings.channelOffsetHz() / rateHz;
    // Noise is not coherent, so a floor that is must be more of the signal, as in a quiet LTE cell.
    double leastSnrDb =
        Math.min(
                ChannelTroubles.MIN_SNR_DB,
                Levels.decibels(spectra.coherence() / (1 - spectra.coherence())))
            - SNR_ERROR_DB;
    Optional<Band> band =
        BandEdges.find(spectra.referenceDb(), wanted)
            .filter(found -> BandEdges.snrDb(found, spectra.referenceDb()) > leastSnrDb);
    if (band.isEmpty() && spectra.coherence() < PairTroubles.HIGH_COHERENCE) {
      band = BandEdges.find(spectra.surveillanceDb(), wanted);
    }
    return Optional.of(
        new Survey(
            rateHz,
            span.count(),
            firstLevels,
            secondLevels,
            spectra,
            band.orElse(null),
            alignment,
            spectra.coherence(),
            alternate(first, second, firstLevels.levelDb() - secondLevels.levelDb())));
  }

  /** Whether the two channels are the even and the odd samples of one. It needs no survey. */
  public static boolean isOneChannel(SampleSpan span) {
    ChannelLevels first = ChannelLevels.of(span.reference());
    ChannelLevels second = ChannelLevels.of(span.surveillance());
    return span.count() >= Spectra.MIN_SAMPLES
        && alternate(
            first.level(span.reference()),
            second.level(span.surveillance()),
            first.levelDb() - second.levelDb());
  }

  /** Each odd sample is then as like the even one before it as the one after it is like the odd. */
  private static boolean alternate(Channel even, Channel odd, double apartDb) {
    Correlator correlator = new Correlator(even, odd);
    Complex before = correlator.coefficient(1, 0);
    Complex after = correlator.coefficient(1, -1).conj();
    double noise = 1 / Math.sqrt(correlator.probeSamples());
    return Math.abs(apartDb) < SAME_LEVEL_DB
        && before.abs() > 10 * noise
        && before.minus(after).abs() < Math.min(5 * noise, before.abs() / 3);
  }

  /** Over the noise beside the band. A broadcast's own skirts hold it under about 35 dB. */
  public @Nullable Double referenceSnrDb() {
    return band == null ? null : BandEdges.snrDb(band, spectra.referenceDb());
  }

  public @Nullable Double surveillanceSnrDb() {
    return band == null ? null : BandEdges.snrDb(band, spectra.surveillanceDb());
  }
}
