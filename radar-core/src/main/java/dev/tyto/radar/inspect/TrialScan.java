package dev.tyto.radar.inspect;

import static dev.tyto.radar.inspect.Trouble.Kind.CLUTTER;
import static dev.tyto.radar.inspect.Trouble.Kind.NO_LOCK;
import static dev.tyto.radar.inspect.Trouble.Kind.SWAPPED_IQ;

import dev.tyto.radar.clutter.ClutterMotion;
import dev.tyto.radar.cpi.Scan;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.domain.MapPicture;
import dev.tyto.radar.domain.Quality;
import dev.tyto.radar.inspect.measure.BandEdges;
import dev.tyto.radar.inspect.measure.SampleSpan;
import dev.tyto.radar.map.MapRate;
import dev.tyto.radar.settings.RadarSettings;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The radar's own heavy stage, tried on every CPI, and the troubles that only it can show. */
public final class TrialScan {

  /** Clutter this far over the noise hides an echo that would just have been detected. */
  private static final double RESIDUE_DB = 6;

  /** Clutter ends where so many cells of Doppler are clean. */
  private static final int CLEAN_CELLS = 3;

  /** The share of a map's ranges that clutter must cover, so that an aircraft does not count. */
  private static final double CLUTTERED_SHARE = 0.1;

  /** On a small map, it must also cover this many range cells. */
  private static final int CLUTTERED_CELLS = 12;

  private final RadarSettings settings;
  private final Sentry sentry = new Sentry(MapRate.ALL);
  private @Nullable Trouble drop;
  private int cpis;
  private int locked;
  private @Nullable Scan first;
  private @Nullable String noLockReason;

  TrialScan(RadarSettings settings) {
    this.settings = settings;
  }

  public int cpis() {
    return cpis;
  }

  public int locked() {
    return locked;
  }

  /** The first CPI that locked. */
  public Optional<Scan> scan() {
    return Optional.ofNullable(first);
  }

  public Optional<Quality> quality() {
    return scan().map(Scan::quality);
  }

  void add(SampleSpan span) {
    WindowPlan plan = WindowPlan.of(settings, span.sampleRateHz());
    for (long cpi = 0; cpi < span.count() / plan.cpiSamples(); cpi++) {
      Sentry.Checked checked = sentry.scan(span.window(cpi, plan), settings);
      checked.troubles().stream()
          .filter(trouble -> trouble.kind() == Trouble.Kind.DROPPED_SAMPLES)
          .forEach(trouble -> drop = trouble);
      Scan scan = checked.scan();
      cpis++;
      if (scan.noLockReason() != null) {
        noLockReason = noLockReason == null ? scan.noLockReason() : noLockReason;
      } else {
        locked++;
        first = first == null ? scan : first;
      }
    }
  }

  /** A jump in the blocks of a broadcast that locked. */
  Optional<Trouble> drop() {
    return Optional.ofNullable(drop);
  }

  /** Why the first CPI that did not lock did not. */
  Optional<Trouble> noLock() {
    String reason = noLockReason;
    if (reason == null) {
      return Optional.empty();
    }
    return Optional.of(
        reason.contains("--swap-iq")
            ? SWAPPED_IQ.found("As it is, Doppler would have the wrong sign.", "%s", reason)
            : NO_LOCK.found(
                "Check the frequency and --waveform; --waveform any needs no lock.",
                "%d of %d CPIs did not lock. %s",
                cpis - locked,
                cpis(),
                reason));
  }

  /** What cancellation leaves, in lines of the map near zero Doppler. */
  Optional<Trouble> slowClutter() {
    Scan scan = first;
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
    int blocks = (int) Math.round(1 / (cellHz * scan.blockSeconds()));
    double notchHz =
        cellHz
            * Math.max(
                CLEAN_CELLS, ClutterMotion.staticCells(scan.frequencyHz(), 1 / cellHz, blocks));
    double reachHz = 0;
    double worstDb = 0;
    int[] outwards =
        IntStream.range(0, map.dopplerBins())
            .boxed()
            .sorted(Comparator.comparingDouble(line -> speedHz(map, line)))
            .mapToInt(Integer::intValue)
            .toArray();
    double usualDb = BandEdges.median(levelsDb);
    for (int line : outwards) {
      if (speedHz(map, line)
          > Math.max(reachHz, notchHz) + CLEAN_CELLS * Math.max(cellHz, map.dopplerStepHz())) {
        break;
      }
      if (levelsDb[line] - usualDb > RESIDUE_DB) {
        reachHz = speedHz(map, line);
        worstDb = Math.max(worstDb, levelsDb[line] - usualDb);
      }
    }
    return reachHz <= notchHz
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
    return quarters[Math.max(0, quarters.length - 1 - bins)] * MapPicture.STEP_DB;
  }
}
