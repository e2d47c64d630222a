package dev.tyto.radar.inspect;

import static dev.tyto.radar.inspect.Trouble.Kind.DROPPED_SAMPLES;
import static dev.tyto.radar.inspect.Trouble.Kind.NO_COHERENCE;
import static dev.tyto.radar.inspect.Trouble.Kind.SKEW;
import static dev.tyto.radar.inspect.Trouble.Kind.SLIPS;

import dev.tyto.radar.cpi.CpiWindow;
import dev.tyto.radar.cpi.Scan;
import dev.tyto.radar.cpi.Scanner;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Quality;
import dev.tyto.radar.inspect.measure.Beat;
import dev.tyto.radar.inspect.measure.Pairing;
import dev.tyto.radar.inspect.measure.Pairing.Stretch;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.map.MapRate;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.waveform.Lock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scan, checked for the accidents that can strike any CPI: a slip between the channels, which it
 * mends, and a drop on both. A pure function of its window, like the scan. Keep one per thread.
 */
public final class Sentry {
  /** At a false skew, a broadcast's pilots give a coherence of up to a sixth. */
  static final double SURE_COHERENCE = 0.25;

  static final String SLIP_ADVICE =
      "One tuner drops buffers: lower the rate, give each dongle its own USB controller, or record to a faster disk.";
  static final String DROP_ADVICE =
      "The receiver loses samples without saying so: lower the rate, or use a faster link or disk.";

  /** A smaller share of a CPI is not worth a search. */
  private static final double MIN_SHARE = 0.25;

  /**
   * A scan, and what was wrong with its CPI.
   *
   * @param window what was scanned, in which the CPI is so many samples from the first
   * @param shiftSamples how much of the skew was taken out of that window, and so is not in the
   *     scan
   */
  public record Checked(
      Scan scan,
      CpiWindow window,
      int first,
      int count,
      int shiftSamples,
      List<Trouble> troubles) {}

  private final Scanner scanner;
  private final Workspace space = new Workspace();
  private @Nullable Lock lock;

  public Sentry(MapRate maps) {
    scanner = new Scanner(maps);
  }

  public Checked scan(CpiWindow window, RadarSettings settings) {
    space.nextCpi();
    int count = WindowPlan.of(settings, window.sampleRateHz()).cpiSamples();
    Checked whole =
        scan(
            window,
            settings,
            (int) (window.cpi() * count - window.firstSample()),
            count,
            0,
            List.of());
    Quality quality = whole.scan().quality();
    int maxSkew = WindowPlan.maxSkew(settings, count);
    if (settings.array() != null || maxSkew == 0 || count < Pairing.MIN_SAMPLES) {
      return whole;
    }
    return new Pairing(
            window.reference(), window.surveillance().get(0), whole.first(), count, space)
        .check(
            quality == null ? 0 : (int) Math.round(quality.skewSamples()),
            maxSkew,
            quality == null || quality.coherence() < SURE_COHERENCE)
        .map(stretch -> mended(whole, stretch, settings))
        .orElse(whole);
  }

  private Checked mended(Checked whole, Stretch stretch, RadarSettings settings) {
    CpiWindow window = whole.window();
    double share = (double) stretch.count() / whole.count();
    if (share < MIN_SHARE) {
      Trouble lost =
          stretch.slipped()
              ? SLIPS.found(
                  SLIP_ADVICE, "The skew jumps, and no quarter of the CPI keeps one skew.")
              : NO_COHERENCE.found(
                  "Start both tuners again, or give a longer --cpi and a larger --max-skew.",
                  "Only the broadcast's pilots match, as when one tuner has dropped many buffers and is a CPI or more from the other.");
      return new Checked(
          Scan.unlocked(window, whole.scan().waveform(), whole.count(), lost.finding()),
          window,
          whole.first(),
          whole.count(),
          0,
          List.of(lost));
    }
    int skew = stretch.skewSamples();
    int shift = Math.abs(skew) < WindowPlan.maxSkew(settings, stretch.count()) ? 0 : skew;
    int late = Math.max(0, shift);
    int early = Math.max(0, -shift);
    int length =
        Math.min(window.reference().count() - early, window.surveillance().get(0).count() - late);
    CpiWindow shifted =
        new CpiWindow(
            window.cpi(),
            window.firstSample() + early,
            window.sampleRateHz(),
            window.frequencyHz(),
            window.reference().slice(early, early + length),
            window.surveillance().get(0).slice(late, late + length));
    Trouble trouble =
        stretch.slipped()
            ? SLIPS.found(
                SLIP_ADVICE,
                "The skew jumps within the CPI, so the %.0f%% of it with a skew of %d samples is used.",
                100 * share,
                skew)
            : SKEW.found(
                PairTroubles.widerSkew(skew),
                "The surveillance is %d samples %s, as when a tuner drops a buffer or starts late, so %.0f%% of the CPI is used.",
                Math.abs(skew),
                skew > 0 ? "late" : "early",
                100 * share);
    return scan(
        shifted, settings, stretch.first() - early, stretch.count(), shift, List.of(trouble));
  }

  private Checked scan(
      CpiWindow window,
      RadarSettings settings,
      int first,
      int count,
      int shift,
      List<Trouble> known) {
    lock = null;
    Scan scan = scanner.scan(window, settings, first, count, broadcast -> lock = broadcast.lock());
    List<Trouble> troubles = new ArrayList<>(known);
    Quality quality = scan.quality();
    if (lock != null && count >= Pairing.MIN_SAMPLES && !isBeam(settings)) {
      double ratio =
          quality == null
              ? lock.timing().ratio()
              : (1 + quality.clockPpm() * 1e-6)
                  * window.sampleRateHz()
                  / lock.mode().sampleRateHz();
      if (new Beat(Channel.of(window.reference(), Complex.ZERO, 1), lock, ratio, space)
          .jumps(first, count)) {
        troubles.add(
            DROPPED_SAMPLES.found(
                DROP_ADVICE,
                "The broadcast's blocks jump within the CPI, so samples were lost: echoes are weaker, and range rates may be too high."));
      }
    }
    return new Checked(scan, window, first, count, shift, troubles);
  }

  static boolean isBeam(RadarSettings settings) {
    AntennaArray array = settings.array();
    return array != null && array.holdsReference();
  }
}
