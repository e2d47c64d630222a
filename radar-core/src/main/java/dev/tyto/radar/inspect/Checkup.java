package dev.tyto.radar.inspect;

import static dev.tyto.radar.inspect.Trouble.Kind.DROPPED_SAMPLES;
import static dev.tyto.radar.inspect.Trouble.Kind.SAMPLE_FORMAT;

import dev.tyto.radar.cpi.CpiWindow;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.domain.Band;
import dev.tyto.radar.domain.Quality;
import dev.tyto.radar.inspect.array.ArraySurvey;
import dev.tyto.radar.inspect.measure.ChannelLevels;
import dev.tyto.radar.inspect.measure.DropFinder;
import dev.tyto.radar.inspect.measure.Pairing;
import dev.tyto.radar.inspect.measure.SampleSpan;
import dev.tyto.radar.inspect.measure.Signature;
import dev.tyto.radar.inspect.measure.StereoPilot;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The lasting troubles that a short part of a CPI shows. It costs more than a scan, so only a
 * stream's first CPI gets one, and then one in so many.
 */
public final class Checkup {
  /** Enough for the grave troubles, and a few hundredths of a second of a broadcast. */
  public static final int SAMPLES = 1 << 17;

  /** About a minute at 2 MS/s, which keeps the cost under a hundredth of the scans'. */
  private static final long INTERVAL_SAMPLES = 1L << 27;

  private static final int BEAT_SAMPLES = 1 << 20;

  /** A single drop is an accident of its CPI. */
  private static final int LASTING_DROPS = 2;

  /** The scan's coherence outranks a short look that finds none. */
  private static final Set<Trouble.Kind> INCOHERENT =
      Set.of(Trouble.Kind.NO_COHERENCE, Trouble.Kind.SKEW);

  private Checkup() {}

  /** Whether CPIs of this length hold enough for one. */
  public static boolean suits(int cpiSamples) {
    return cpiSamples >= Pairing.MIN_SAMPLES;
  }

  public static boolean isDue(long cpi, int cpiSamples) {
    return suits(cpiSamples) && cpi % (INTERVAL_SAMPLES / cpiSamples) == 0;
  }

  /** Causes first. Empty if it cannot be told, as when an element is missing. */
  public static Optional<List<Trouble>> of(Sentry.Checked checked, RadarSettings settings) {
    CpiWindow window = checked.window();
    if (window.surveillance().stream().anyMatch(element -> element.count() == 0)) {
      return Optional.empty();
    }
    int margin = WindowPlan.of(settings, window.sampleRateHz()).marginSamples();
    SampleSpan span = span(checked, Math.max(SAMPLES, 3 * margin), settings);
    return Survey.of(span, settings).map(survey -> troubles(checked, span, survey, settings));
  }

  /** What the channels show against each other, without a scan. */
  public static List<Trouble> ofPair(SampleSpan span, Survey survey, RadarSettings settings) {
    List<Trouble> troubles = new ArrayList<>(PairTroubles.of(survey, settings));
    ArraySurvey.of(span, settings).map(ArrayTroubles::of).ifPresent(troubles::addAll);
    return troubles;
  }

  private static List<Trouble> troubles(
      Sentry.Checked checked, SampleSpan span, Survey survey, RadarSettings settings) {
    Quality quality = checked.scan().quality();
    boolean coherent = quality != null && quality.coherence() > Sentry.SURE_COHERENCE;
    Optional<Trouble> misread = misread(span, survey, coherent);
    if (misread.isPresent()) {
      return List.of(misread.get());
    }
    List<Trouble> troubles = ofPair(span, survey, settings);
    troubles.removeIf(trouble -> coherent && INCOHERENT.contains(trouble.kind()));
    ChannelTroubles.ofClipping("reference", survey.reference())
        .or(
            () ->
                Sentry.isBeam(settings) || !troubles.isEmpty()
                    ? Optional.empty()
                    : ChannelTroubles.ofStrength(survey.reference(), survey.referenceSnrDb()))
        .ifPresent(troubles::add);
    ChannelTroubles.ofClipping("surveillance", survey.surveillance()).ifPresent(troubles::add);
    if (checked.scan().waveform() == Waveform.FM) {
      ofStation(
              survey.reference().level(span(checked, BEAT_SAMPLES, settings).reference()),
              span.sampleRateHz(),
              settings)
          .ifPresent(troubles::add);
    } else if (checked.scan().waveform() != Waveform.OFDM) {
      troubles.addAll(ofBroadcast(checked, span, survey, settings));
    }
    troubles.sort(Comparator.comparing(Trouble::kind));
    return troubles;
  }

  /** What an FM station's pilot tone shows of the receiver. */
  static Optional<Trouble> ofStation(Channel reference, double rateHz, RadarSettings settings) {
    return StereoPilot.find(
            settings.swapIq() ? reference.mirrored() : reference,
            rateHz,
            settings.channelOffsetHz())
        .flatMap(
            pilot ->
                ChannelTroubles.ofRate(pilot, rateHz)
                    .or(() -> ofJumps("pilot tone", pilot.jumps(), pilot.seconds())));
  }

  private static Optional<Trouble> ofJumps(String beat, int jumps, double seconds) {
    return jumps < LASTING_DROPS
        ? Optional.empty()
        : Optional.of(
            DROPPED_SAMPLES.found(
                Sentry.DROP_ADVICE,
                "There are %d jumps in %.2f s of the broadcast's %s, so samples keep being lost, and range rates are too high.",
                jumps,
                seconds,
                beat));
  }

  /** A lock proves the rate and the tuning. */
  private static List<Trouble> ofBroadcast(
      Sentry.Checked checked, SampleSpan span, Survey survey, RadarSettings settings) {
    List<Trouble> troubles = new ArrayList<>();
    double rateHz = span.sampleRateHz();
    Channel reference = survey.reference().level(span.reference());
    Quality quality = checked.scan().quality();
    Band band = survey.band();
    if (band != null && (quality == null || quality.referenceSnrDb() == null)) {
      Signature.find(reference, band)
          .flatMap(
              found ->
                  ChannelTroubles.ofRate(found, rateHz)
                      .or(
                          () ->
                              ChannelTroubles.ofTuning(
                                  settings.swapIq() ? new Band(-band.high(), -band.low()) : band,
                                  rateHz,
                                  settings.channelOffsetHz())))
          .ifPresent(troubles::add);
    }
    Signature.atRate(reference, rateHz)
        .ifPresent(
            signature -> {
              Channel longer =
                  survey.reference().level(span(checked, BEAT_SAMPLES, settings).reference());
              DropFinder drops = new DropFinder(signature, longer, rateHz);
              drops.follow(longer, 0, rateHz);
              ofJumps("blocks", drops.jumpsSeconds().size(), longer.count() / rateHz)
                  .ifPresent(troubles::add);
            });
    return troubles;
  }

  /**
   * Channels that have been taken apart can still be read with the other sign, but not at another
   * width.
   */
  private static Optional<Trouble> misread(SampleSpan span, Survey survey, boolean coherent) {
    ChannelLevels stated = survey.reference();
    if (stated.isPlausible() || stated.power() == 0 || stated.clippedShare() > 0) {
      return Optional.empty();
    }
    SampleFormat other = stated.format() == SampleFormat.CU8 ? SampleFormat.CI8 : SampleFormat.CU8;
    if (stated.format().bytesPerSample() == other.bytesPerSample()
        && ChannelLevels.of(span.reference().as(other)).isPlausible()) {
      return Optional.of(
          SAMPLE_FORMAT.found(
              "Give --format " + other.label() + ".",
              "The values are not spread like a receiver's as %s, and are as %s.",
              stated.format().label(),
              other.label()));
    }
    return coherent || survey.alignment() != null
        ? Optional.empty()
        : Optional.of(
            SAMPLE_FORMAT.found(
                "Check --format and its byte order.",
                "The values are not spread like a receiver's, and the channels have nothing in common."));
  }

  private static SampleSpan span(Sentry.Checked checked, int samples, RadarSettings settings) {
    CpiWindow window = checked.window();
    int from = checked.first();
    int to = from + Math.min(samples, checked.count());
    return SampleSpan.of(
        0,
        window.sampleRateHz(),
        window.frequencyHz(),
        Sentry.isBeam(settings) ? null : window.reference().slice(from, to),
        window.surveillance().stream().map(element -> element.slice(from, to)).toList());
  }
}
