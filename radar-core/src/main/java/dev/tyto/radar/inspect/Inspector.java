package dev.tyto.radar.inspect;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;
import static dev.tyto.radar.inspect.Trouble.Kind.CLUTTER;
import static dev.tyto.radar.inspect.Trouble.Kind.DROPPED_SAMPLES;
import static dev.tyto.radar.inspect.Trouble.Kind.SLIPS;

import dev.tyto.radar.domain.Band;
import dev.tyto.radar.domain.Quality;
import dev.tyto.radar.inspect.array.ArraySurvey;
import dev.tyto.radar.inspect.measure.Alignment;
import dev.tyto.radar.inspect.measure.ChannelLevels;
import dev.tyto.radar.inspect.measure.DropFinder;
import dev.tyto.radar.inspect.measure.FmStation;
import dev.tyto.radar.inspect.measure.SampleSpan;
import dev.tyto.radar.inspect.measure.Signature;
import dev.tyto.radar.inspect.measure.Slips;
import dev.tyto.radar.inspect.measure.Spectra;
import dev.tyto.radar.inspect.tuner.TunerFaults;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.settings.RadarSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Surveys a capture's first span, follows it through the later ones, and names its troubles. */
public final class Inspector {
  /** What is left of the static returns may raise the map's floor by this much. */
  private static final double MAX_RESIDUE_DB = 6;

  /**
   * With less, the reference explains too little of the surveillance for a tuner's faults to show.
   */
  private static final double MIN_TUNER_COHERENCE = 0.5;

  /** What the input really has; the rest was made up, so that it could be read. */
  public record Known(boolean twoChannels, boolean rate) {
    public static final Known ALL = new Known(true, true);
  }

  private final RadarSettings settings;
  private final Known known;
  private final Survey survey;
  private final @Nullable Signature signature;
  private final TrialScan trial;
  private final @Nullable Slips slips;
  private final @Nullable DropFinder drops;
  private final @Nullable TunerFaults tuners;
  private final List<FmStation> stations;
  private final @Nullable ArraySurvey array;
  private final Optional<Trouble> ofStation;
  private final double frequencyHz;
  private double seconds;

  private Inspector(SampleSpan first, Survey survey, RadarSettings settings, Known known) {
    this.settings = settings;
    this.known = known;
    this.survey = survey;
    Channel reference = survey.reference().level(first.reference());
    Band band = survey.band();
    signature = band == null ? null : Signature.find(reference, band).orElse(null);
    double rateHz = first.sampleRateHz();
    drops =
        (signature == null ? Signature.atRate(reference, rateHz) : Optional.of(signature))
            .filter(found -> found.suits(rateHz))
            .map(found -> new DropFinder(found, reference, rateHz))
            .orElse(null);
    trial = new TrialScan(settings);
    Alignment alignment = survey.alignment();
    slips =
        known.twoChannels() && alignment != null && alignment.isCoherent()
            ? new Slips(alignment)
            : null;
    tuners =
        slips != null && alignment != null && survey.coherence() > MIN_TUNER_COHERENCE
            ? new TunerFaults(alignment.skewSamples())
            : null;
    stations =
        known.rate()
            ? FmStation.find(first, survey.spectra()).stream()
                .map(station -> settings.swapIq() ? station.mirrored() : station)
                .toList()
            : List.of();
    array = known.equals(Known.ALL) ? ArraySurvey.of(first, settings).orElse(null) : null;
    ofStation =
        stations.isEmpty() ? Optional.empty() : Checkup.ofStation(reference, rateHz, settings);
    frequencyHz = first.frequencyHz();
  }

  /** Empty if the span has too few samples, or if they are not all numbers. */
  public static Optional<Inspector> start(SampleSpan first, RadarSettings settings, Known known) {
    Optional<Inspector> inspector =
        Survey.of(first, settings).map(survey -> new Inspector(first, survey, settings, known));
    inspector.ifPresent(started -> started.add(first));
    return inspector;
  }

  /** Takes a later span. */
  public void add(SampleSpan span) {
    seconds += span.seconds();
    if (slips != null && span.count() >= Spectra.MIN_SAMPLES) {
      slips.follow(span);
    }
    if (drops != null) {
      drops.follow(
          ChannelLevels.levelled(span.reference()), span.startSeconds(), span.sampleRateHz());
    }
    if (known.equals(Known.ALL)) {
      trial.add(span);
      if (tuners != null) {
        tuners.follow(span);
      }
    }
  }

  public Known known() {
    return known;
  }

  public double frequencyHz() {
    return frequencyHz;
  }

  public Survey survey() {
    return survey;
  }

  public Optional<Signature> signature() {
    return Optional.ofNullable(signature);
  }

  /** With their offsets as {@code --channel-offset} takes them. */
  public List<FmStation> stations() {
    return stations;
  }

  public Optional<ArraySurvey> array() {
    return Optional.ofNullable(array);
  }

  public TrialScan trial() {
    return trial;
  }

  public List<Slips.Slip> slips() {
    return slips == null ? List.of() : slips.found();
  }

  /** How much signal has been looked at. */
  public double seconds() {
    return seconds;
  }

  /** Causes first. A symptom is left out if another trouble explains it. */
  public List<Trouble> troubles() {
    if (known.twoChannels() && survey.isOneChannel()) {
      return PairTroubles.of(survey, settings);
    }
    List<Trouble> troubles = new ArrayList<>(ofReference());
    if (known.twoChannels()) {
      troubles.addAll(ChannelTroubles.ofLevels("surveillance", survey.surveillance()));
    }
    if (known.equals(Known.ALL)) {
      for (Trouble ofPair : PairTroubles.of(survey, settings)) {
        troubles.removeIf(earlier -> earlier.kind() == ofPair.kind());
        troubles.add(ofPair);
      }
      array().map(ArrayTroubles::of).ifPresent(troubles::addAll);
      slipping().ifPresent(troubles::add);
      if (slips().isEmpty()) {
        silentDrops().or(trial::drop).ifPresent(troubles::add);
      }
      // The radar works in spite of a DC spike, so that explains nothing.
      boolean explained =
          troubles.stream().anyMatch(found -> found.kind() != Trouble.Kind.DC_SPIKE);
      trial
          .noLock()
          .filter(trouble -> !explained || trouble.kind() != Trouble.Kind.NO_LOCK)
          .ifPresent(troubles::add);
      if (!explained) {
        if (tuners != null) {
          troubles.addAll(TunerTroubles.of(tuners, LIGHT_MPS / frequencyHz));
        }
        residue().or(trial::slowClutter).ifPresent(troubles::add);
      }
    }
    if (survey.reference().clippedShare() > ChannelTroubles.MAX_CLIPPED) {
      // Its noise is then the clipping's own, and more gain is the wrong cure.
      troubles.removeIf(trouble -> trouble.kind() == Trouble.Kind.WEAK_REFERENCE);
    }
    troubles.sort(Comparator.comparing(Trouble::kind));
    return troubles;
  }

  private List<Trouble> ofReference() {
    List<Trouble> troubles = ChannelTroubles.ofLevels("reference", survey.reference());
    ChannelTroubles.ofStrength(survey.reference(), survey.referenceSnrDb())
        .ifPresent(troubles::add);
    Band band = survey.band();
    if (!stations.isEmpty()) {
      ofStation.ifPresent(troubles::add);
      ChannelTroubles.ofTuning(stations, settings.channelOffsetHz()).ifPresent(troubles::add);
    } else if (known.rate() && band != null) {
      // A lock finds a broadcast that is a little off tune.
      double lookedHz =
          trial
              .quality()
              .filter(quality -> quality.referenceSnrDb() != null)
              .map(Quality::offsetHz)
              .orElse(settings.channelOffsetHz());
      ChannelTroubles.ofTuning(
              settings.swapIq() ? new Band(-band.high(), -band.low()) : band,
              survey.sampleRateHz(),
              lookedHz)
          .ifPresent(troubles::add);
      signature()
          .filter(found -> trial.quality().map(Quality::referenceSnrDb).isEmpty())
          .flatMap(found -> ChannelTroubles.ofRate(found, survey.sampleRateHz()))
          .ifPresent(troubles::add);
    }
    return troubles;
  }

  private Optional<Trouble> silentDrops() {
    List<Double> jumps = drops == null ? List.of() : drops.jumpsSeconds();
    return jumps.stream()
        .findFirst()
        .map(
            first ->
                DROPPED_SAMPLES.found(
                    Sentry.DROP_ADVICE,
                    "The broadcast's blocks jump %d time%s on both channels, first before %.2f s.",
                    jumps.size(),
                    jumps.size() == 1 ? "" : "s",
                    first));
  }

  private Optional<Trouble> slipping() {
    return slips().stream()
        .findFirst()
        .map(
            first ->
                SLIPS.found(
                    Sentry.SLIP_ADVICE,
                    "The skew jumps %d time%s, first by %+d samples before %.2f s.",
                    slips().size(),
                    slips().size() == 1 ? "" : "s",
                    first.samples(),
                    first.seconds()));
  }

  /** The surveillance stands some way over its noise, and the canceller should remove all that. */
  private Optional<Trouble> residue() {
    double snrDb = Objects.requireNonNullElse(survey.surveillanceSnrDb(), 0.0);
    return trial
        .quality()
        .map(Quality::clutterSuppressionDb)
        .filter(removedDb -> snrDb - removedDb > MAX_RESIDUE_DB)
        .map(
            removedDb ->
                CLUTTER.found(
                    "Turn or shield the surveillance antenna from the transmitter, improve the reference, and let --max-range cover the furthest hills.",
                    "The direct path and static returns are %.0f dB over the noise and only %.0f dB can be removed, so their sidelobes hide weak and slow targets.",
                    snrDb,
                    removedDb));
  }
}
