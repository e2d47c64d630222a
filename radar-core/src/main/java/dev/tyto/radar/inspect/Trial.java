package dev.tyto.radar.inspect;

import static dev.tyto.radar.inspect.Trouble.Kind.CLUTTER;
import static dev.tyto.radar.inspect.Trouble.Kind.DROPPED_SAMPLES;
import static dev.tyto.radar.inspect.Trouble.Kind.NO_LOCK;
import static dev.tyto.radar.inspect.Trouble.Kind.SWAPPED_IQ;

import dev.tyto.radar.cpi.Quality;
import dev.tyto.radar.cpi.Scan;
import dev.tyto.radar.cpi.Scanner;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.map.MapPicture;
import dev.tyto.radar.settings.RadarSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The radar's own heavy stage, tried on every CPI, and the troubles that only it can show. */
public final class Trial {
  /** A steady reference varies by a fraction of a dB from one CPI to the next. */
  private static final double SNR_DIP_DB = 5;

  /** Clutter this far over the noise hides an echo that would just have been detected. */
  private static final double RESIDUE_DB = 6;

  /** The canceller's own notch reaches this many cells from zero Doppler. */
  private static final int NOTCH_CELLS = 3;

  /** The share of a map's ranges that clutter must cover, so that an aircraft does not count. */
  private static final double CLUTTERED_SHARE = 0.1;

  /** On a small map, it must also cover this many range cells. */
  private static final int CLUTTERED_CELLS = 12;

  /** A CPI's start, and its reference's SNR: NaN if not demodulated, and −∞ without lock. */
  private record Outcome(double seconds, double snrDb) {}

  private final RadarSettings settings;
  private final Scanner scanner = new Scanner();
  private final List<Outcome> outcomes = new ArrayList<>();
  private @Nullable Scan best;
  private @Nullable String noLockReason;

  Trial(RadarSettings settings) {
    this.settings = settings;
  }

  public int cpis() {
    return outcomes.size();
  }

  public long locked() {
    return outcomes.stream().filter(one -> one.snrDb() != Double.NEGATIVE_INFINITY).count();
  }

  /** The first CPI that locked, unless a later one was much cleaner. */
  public Optional<Scan> scan() {
    return Optional.ofNullable(best);
  }

  public Optional<Quality> quality() {
    return scan().map(Scan::quality);
  }

  void add(Stretch stretch) {
    WindowPlan plan = WindowPlan.of(settings, stretch.sampleRateHz());
    for (long cpi = 0; cpi < stretch.count() / plan.cpiSamples(); cpi++) {
      Scan scan = scanner.scan(stretch.window(cpi, plan), settings);
      double seconds = stretch.startSeconds() + cpi * plan.cpiSamples() / stretch.sampleRateHz();
      outcomes.add(new Outcome(seconds, snrDb(scan)));
      if (scan.noLockReason() != null) {
        noLockReason = noLockReason == null ? scan.noLockReason() : noLockReason;
      } else if (best == null || rank(snrDb(scan)) > rank(snrDb(best)) + SNR_DIP_DB) {
        best = scan;
      }
    }
  }

  /** Why no CPI locked, if none did. */
  Optional<Trouble> noLock() {
    String reason = noLockReason;
    if (best != null || reason == null) {
      return Optional.empty();
    }
    return Optional.of(
        reason.contains("--swap-iq")
            ? SWAPPED_IQ.found("As it is, Doppler would have the wrong sign.", "%s", reason)
            : NO_LOCK.found(
                "Check the frequency and --waveform; --waveform any needs no lock.",
                "None of %d CPIs locked. %s",
                cpis(),
                reason));
  }

  /** A jump in both channels leaves the skew as it was, but breaks the blocks' rhythm. */
  Optional<Trouble> breaks() {
    double usualDb = best == null ? Double.NaN : snrDb(best);
    List<Outcome> broken =
        outcomes.stream().filter(one -> rank(one.snrDb()) < usualDb - SNR_DIP_DB).toList();
    return broken.stream()
        .findFirst()
        .map(
            first ->
                DROPPED_SAMPLES.found(
                    "Unless the signal fades, the recorder loses samples without saying so: lower the rate, or record to a faster disk.",
                    "%d of %d CPIs lose their lock or %.0f dB of the reference's quality, the first at %.2f s.",
                    broken.size(),
                    cpis(),
                    SNR_DIP_DB,
                    first.seconds()));
  }

  /** What cancellation leaves, in lines of the map near zero Doppler. */
  Optional<Trouble> slowClutter() {
    Scan scan = best;
    if (scan == null || scan.map() == null || scan.quality() == null) {
      return Optional.empty();
    }
    MapPicture map = scan.map();
    double cellHz = scan.sampleRateHz() / scan.sampleCount();
    double bins =
        Math.max(
            CLUTTERED_SHARE * map.rangeBins(),
            CLUTTERED_CELLS * scan.quality().rangeCellM() / map.rangeStepM());
    double[] levelsDb =
        IntStream.range(0, map.dopplerBins())
            .mapToDouble(line -> levelDb(map, line, (int) bins))
            .toArray();
    double reachHz = 0;
    double worstDb = 0;
    int[] outwards =
        IntStream.range(0, map.dopplerBins())
            .boxed()
            .sorted(Comparator.comparingDouble(line -> speedHz(map, line)))
            .mapToInt(Integer::intValue)
            .toArray();
    double usualDb = Band.median(levelsDb);
    for (int line : outwards) {
      if (speedHz(map, line) > reachHz + NOTCH_CELLS * Math.max(cellHz, map.dopplerStepHz())) {
        break;
      }
      if (levelsDb[line] - usualDb > RESIDUE_DB) {
        reachHz = speedHz(map, line);
        worstDb = Math.max(worstDb, levelsDb[line] - usualDb);
      }
    }
    return reachHz <= NOTCH_CELLS * cellHz
        ? Optional.empty()
        : Optional.of(
            CLUTTER.found(
                "Point the surveillance antenna away from trees, roads and water, or higher.",
                "Returns from the ground stay up to %.0f dB over the noise, and hide targets slower than %.0f m/s.",
                worstDb,
                reachHz / cellHz * scan.quality().rateCellMps()));
  }

  private static double speedHz(MapPicture map, int line) {
    return Math.abs(map.firstDopplerHz() + line * map.dopplerStepHz());
  }

  /** The level that so many of a line's cells reach. */
  private static double levelDb(MapPicture map, int line, int bins) {
    int[] quarters =
        IntStream.range(line * map.rangeBins(), (line + 1) * map.rangeBins())
            .map(cell -> Byte.toUnsignedInt(map.levels()[cell]))
            .sorted()
            .toArray();
    return quarters[Math.max(0, quarters.length - 1 - bins)] / 4.0;
  }

  private static double snrDb(Scan scan) {
    Quality quality = scan.quality();
    if (scan.noLockReason() != null || quality == null) {
      return Double.NEGATIVE_INFINITY;
    }
    return quality.referenceSnrDb() == null ? Double.NaN : quality.referenceSnrDb();
  }

  /** A CPI that fell back to the raw reference ranks under any that was demodulated. */
  private static double rank(double snrDb) {
    return Double.isNaN(snrDb) ? -2 * SNR_DIP_DB : snrDb;
  }
}
