package dev.tyto.radar.waveform;

import static dev.tyto.radar.kernel.Kernels.ROWS;
import static dev.tyto.radar.waveform.DabMode.SHAPE;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.sync.Excerpt;
import dev.tyto.radar.sync.Excerpt.Prefixes;
import dev.tyto.radar.sync.Probe;
import dev.tyto.radar.sync.Reception;
import dev.tyto.radar.sync.Timing;
import java.util.Optional;
import java.util.OptionalInt;

/** Finds DAB: the frame by its null symbol, the tuning and the proof by its phase reference. */
public final class DabSearch {
  public static final double BANDWIDTH_HZ =
      SHAPE.carriers() * DabFrame.SAMPLE_RATE_HZ / SHAPE.fftSize();

  private static final int PROBE_BLOCKS = 12;

  /** The window must hold this much: a frame to find its null in, and the blocks after that. */
  public static final double NEEDED_SECONDS =
      (DabFrame.FRAME_SAMPLES + DabFrame.NULL_SAMPLES + (PROBE_BLOCKS + 1) * SHAPE.period())
          / DabFrame.SAMPLE_RATE_HZ;

  /** The null is looked for in steps of this part of its length. */
  private static final int NULL_STEPS = 32;

  /** The null's share of the mean power at an SNR of −3 dB. */
  private static final double LOUDEST_NULL = 0.67;

  /** The phase reference matches by 1 when clean, and by 0.3 at an SNR of −4 dB. */
  private static final double MIN_MATCH = 0.3;

  private static final int PATTERN_CARRIERS = 64;

  private static final Row REFERENCE = new Row(SHAPE.carriers());
  private static final Row OCCUPIED = new Row(SHAPE.carriers());
  private static final Row REFERENCE_STEPS = new Row(SHAPE.carriers());
  private static final Row MIRRORED_STEPS = new Row(SHAPE.carriers());

  private record Match(int shift, double share, double shareAtEnds) {}

  static {
    for (int n = 0; n < SHAPE.carriers(); n++) {
      int carrier = SHAPE.firstCarrier() + n;
      Complex cell = DabFrame.phaseReference(carrier);
      REFERENCE.set(n, cell);
      OCCUPIED.set(n, (float) cell.power(), 0);
      REFERENCE_STEPS.set(n, DabFrame.phaseReference(carrier + 1).timesConj(cell));
      MIRRORED_STEPS.set(
          n, DabFrame.phaseReference(-carrier).timesConj(DabFrame.phaseReference(-carrier - 1)));
    }
  }

  private DabSearch() {}

  /** Whether the CPI is long enough to find a frame in without a margin for that. */
  public static boolean fits(Reception air) {
    return air.count() >= NEEDED_SECONDS * air.sampleRateHz();
  }

  public static Optional<Lock> find(Reception air) {
    double ratio = air.sampleRateHz() / DabFrame.SAMPLE_RATE_HZ;
    OptionalInt frame = air.holds(BANDWIDTH_HZ) ? afterNull(air, ratio) : OptionalInt.empty();
    if (frame.isEmpty()) {
      return Optional.empty();
    }
    // From the middle of the null, so that the first prefix found is the phase reference's.
    Prefixes prefixes =
        air.excerpt(
                frame.getAsInt() - (int) (SHAPE.period() * ratio / 2),
                PROBE_BLOCKS * SHAPE.period() * ratio,
                BANDWIDTH_HZ)
            .findPrefixes(SHAPE, ratio);
    return tune(air, prefixes).map(timing -> sound(air, steady(air, timing)));
  }

  private static OptionalInt afterNull(Reception air, double ratio) {
    int latest = air.reference().count() - (int) (NEEDED_SECONDS * air.sampleRateHz());
    int from = Math.max(0, Math.min(air.first(), latest));
    Excerpt excerpt =
        air.excerpt(from, (DabFrame.FRAME_SAMPLES + DabFrame.NULL_SAMPLES) * ratio, BANDWIDTH_HZ);
    int step = (int) (DabFrame.NULL_SAMPLES * ratio / NULL_STEPS);
    double[] sums = new double[(excerpt.end() - from) / step + 1];
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i < sums.length; i++) {
      sums[i] = sums[i - 1] + excerpt.power(from + (i - 1) * step, from + i * step);
      if (i >= NULL_STEPS && sums[i] - sums[i - NULL_STEPS] < least) {
        least = sums[i] - sums[i - NULL_STEPS];
        best = i;
      }
    }
    boolean quiet = least / NULL_STEPS < LOUDEST_NULL * sums[sums.length - 1] / sums.length;
    return quiet ? OptionalInt.of(from + best * step) : OptionalInt.empty();
  }

  /** Compares steps from carrier to carrier, which a timing error turns all alike. */
  private static Optional<Timing> tune(Reception air, Prefixes prefixes) {
    int reach = air.mistuning(SHAPE, prefixes.timing().ratio());
    Row cells =
        air.probe(SHAPE.widened(reach + 2 * Row.STEP), prefixes.timing(), 1).blocks().get(0);
    Row steps = air.space().unclearedRow(cells.length() - Row.STEP);
    ROWS.multiplyConj(cells, 1, cells, steps);
    Match match = match(air, cells, steps, REFERENCE_STEPS, reach);
    // A mirrored spectrum matches by 0.44, and would lock with every Doppler reversed.
    boolean found =
        Math.min(match.share(), match.shareAtEnds()) > MIN_MATCH
            && match.share() > match(air, cells, steps, MIRRORED_STEPS, reach).share();
    return found
        ? Optional.of(prefixes.timing().retuned((double) match.shift() / prefixes.lag()))
        : Optional.empty();
  }

  private static Match match(Reception air, Row cells, Row steps, Row expected, int reach) {
    Row products = air.space().unclearedRow(SHAPE.carriers());
    int best = 0;
    double highest = 0;
    for (int shift = 0; shift <= 2 * reach; shift++) {
      double size =
          ROWS.dot(
                  steps.slice(shift + 2 * Row.STEP, expected.length()),
                  expected,
                  0,
                  SHAPE.carriers())
              .abs();
      if (size > highest) {
        highest = size;
        best = shift;
      }
    }
    int from = best + 2 * Row.STEP;
    ROWS.multiplyConj(steps, from, expected, products);
    // The pattern repeats every 64 carriers, so a band that is off by that lacks one of its ends.
    double ends =
        Math.min(
            share(products, cells, from, 0),
            share(products, cells, from, SHAPE.carriers() - PATTERN_CARRIERS));
    return new Match(
        best - reach, highest / ROWS.dot(cells, cells, from, from + SHAPE.carriers()).re(), ends);
  }

  private static double share(Row products, Row cells, int from, int first) {
    int last = first + PATTERN_CARRIERS;
    return ROWS.sum(products, first, last).abs()
        / ROWS.dot(cells, cells, from + first, from + last).re();
  }

  private static Timing steady(Reception air, Timing timing) {
    Probe probe = air.probe(SHAPE, timing, PROBE_BLOCKS).stripped();
    if (probe.blocks().size() < 2) {
      return timing;
    }
    Row steps = probe.steps();
    // The fourth power of each block's eighth of a turn.
    ROWS.scale(steps, Complex.real(-1), steps);
    return probe.steadied(steps, SHAPE.carriers(), 4);
  }

  private static Lock sound(Reception air, Timing timing) {
    Row measured = air.probe(SHAPE, timing, 1).blocks().get(0);
    ROWS.multiplyConj(measured, 0, REFERENCE, measured);
    Lock lock = Lock.fromKnownCells(new DabMode(), timing, measured, OCCUPIED, 1, air.space());
    ROWS.multiply(lock.response(), OCCUPIED, lock.response());
    return lock;
  }
}
