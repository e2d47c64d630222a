package dev.tyto.radar.waveform;

import static dev.tyto.radar.kernel.Kernels.ROWS;
import static dev.tyto.radar.waveform.DvbtCarriers.PILOT_AMPLITUDE;
import static dev.tyto.radar.waveform.DvbtCarriers.PILOT_PHASES;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.sync.BlockShape;
import dev.tyto.radar.sync.Excerpt;
import dev.tyto.radar.sync.Excerpt.Prefixes;
import dev.tyto.radar.sync.Probe;
import dev.tyto.radar.sync.Reception;
import dev.tyto.radar.sync.Timing;
import java.util.Comparator;
import java.util.Optional;

/** Finds DVB-T: the mode by its prefixes, the tuning and the proof by its continual pilots. */
public final class DvbtSearch {
  /** Of the narrowest channel. */
  public static final double MIN_BANDWIDTH_HZ = bandwidthHz(6);

  private static final int[] FFT_SIZES = {8192, 2048};
  private static final int PROBE_BLOCKS = 8;

  /** Six of the longest blocks of an 8 MHz channel, and four of a 6 MHz one. */
  private static final double EXCERPT_SECONDS = 7e-3;

  /** The shortest prefix scores 20 at 3 dB; noise stays under 5. */
  private static final double MIN_PREFIX_SCORE = 7;

  /** Pilots keep their phase from block to block, which gives 1; data give 0.3. */
  private static final double MIN_STEADINESS = 0.55;

  private DvbtSearch() {}

  public static Optional<Lock> find(Reception air) {
    if (!air.holds(MIN_BANDWIDTH_HZ)) {
      return Optional.empty();
    }
    Excerpt excerpt =
        air.excerpt(air.first(), EXCERPT_SECONDS * air.sampleRateHz(), bandwidthHz(8));
    for (int channelMhz : DvbtCarriers.CHANNELS_MHZ) {
      for (int fftSize : FFT_SIZES) {
        Optional<Lock> lock =
            air.holds(bandwidthHz(channelMhz))
                ? attempt(air, excerpt, channelMhz, fftSize)
                : Optional.empty();
        if (lock.isPresent()) {
          return lock;
        }
      }
    }
    return Optional.empty();
  }

  private static double bandwidthHz(int channelMhz) {
    return DvbtCarriers.sampleRateHz(channelMhz) * DvbtCarriers.count(2048) / 2048;
  }

  private static Optional<Lock> attempt(
      Reception air, Excerpt excerpt, int channelMhz, int fftSize) {
    record Guess(BlockShape shape, Prefixes prefixes) {}
    double ratio = air.sampleRateHz() / DvbtCarriers.sampleRateHz(channelMhz);
    return DvbtCarriers.GUARDS.stream()
        .map(guard -> BlockShape.centred(fftSize, fftSize / guard, DvbtCarriers.count(fftSize)))
        .map(shape -> new Guess(shape, excerpt.findPrefixes(shape, ratio)))
        .max(Comparator.comparingDouble(guess -> guess.prefixes().score()))
        .filter(guess -> guess.prefixes().score() > MIN_PREFIX_SCORE)
        .flatMap(
            guess ->
                tune(air, guess.shape(), guess.prefixes())
                    .map(timing -> sound(air, guess.shape(), channelMhz, timing)));
  }

  private static Optional<Timing> tune(Reception air, BlockShape shape, Prefixes prefixes) {
    int reach = air.mistuning(shape, prefixes.timing().ratio());
    Probe probe = air.probe(shape.widened(reach), prefixes.timing(), PROBE_BLOCKS);
    if (probe.blocks().size() < PROBE_BLOCKS) {
      return Optional.empty();
    }
    Row steps = probe.steps();
    float[] steadiness = steadiness(steps, probe.energies());
    int[] pilots = DvbtCarriers.continualPilots(shape.fftSize());
    int best = 0;
    double highest = 0;
    for (int shift = 0; shift <= 2 * reach; shift++) {
      double sum = sum(steadiness, pilots, shift);
      if (sum > highest) {
        highest = sum;
        best = shift;
      }
    }
    if (highest < MIN_STEADINESS * pilots.length) {
      return Optional.empty();
    }
    double mistuning = (double) (best - reach) / prefixes.lag();
    Complex back = Complex.turn(-mistuning * shape.period() * prefixes.timing().ratio());
    Row pilotSteps = air.space().row(shape.carriers());
    for (int pilot : pilots) {
      pilotSteps.set(pilot, steps.get(pilot + best).times(back));
    }
    return Optional.of(probe.steadied(pilotSteps, shape.carriers(), 1).retuned(mistuning));
  }

  /** Turns each carrier's energy into the share of it that kept its phase. */
  private static float[] steadiness(Row steps, float[] energies) {
    for (int n = 0; n < energies.length; n++) {
      double most = energies[n] * (PROBE_BLOCKS - 1.0) / PROBE_BLOCKS;
      energies[n] = most > 0 ? (float) (Math.sqrt(steps.power(n)) / most) : 0;
    }
    return energies;
  }

  private static double sum(float[] values, int[] places, int shift) {
    double sum = 0;
    for (int place : places) {
      sum += values[place + shift];
    }
    return sum;
  }

  /** Measures the channel on one cycle of scattered pilots, which covers every third carrier. */
  private static Lock sound(Reception air, BlockShape shape, int channelMhz, Timing timing) {
    Probe probe = air.probe(shape, timing, PILOT_PHASES);
    DvbtMode mode = new DvbtMode(shape, channelMhz, pilotPhase(probe.blocks().get(0), shape));
    Row measured = air.space().row(shape.carriers());
    Row known = air.space().row(shape.carriers());
    Row turned = air.space().unclearedRow(shape.carriers());
    int[] continual = DvbtCarriers.continualPilots(shape.fftSize());
    for (int block = 0; block < PILOT_PHASES; block++) {
      Row cells = probe.blocks().get(block);
      Complex back = dot(probe.blocks().get(0), cells, continual).unit().times(1 / PILOT_AMPLITUDE);
      ROWS.scale(cells, back, turned);
      takePilots(
          turned, 3 * ((block + mode.phase()) % PILOT_PHASES), shape.carriers(), measured, known);
    }
    return Lock.fromKnownCells(mode, timing, measured, known, 1.0 / 3, air.space());
  }

  private static Complex dot(Row a, Row b, int[] places) {
    Complex sum = Complex.ZERO;
    for (int n : places) {
      sum = sum.plus(a.get(n).timesConj(b.get(n)));
    }
    return sum;
  }

  private static void takePilots(Row cells, int first, int carriers, Row measured, Row known) {
    for (int n = first; n < carriers; n += 12) {
      measured.set(n, cells.re(n) * DvbtCarriers.sign(n), cells.im(n) * DvbtCarriers.sign(n));
      known.set(n, 1, 0);
    }
  }

  /** Neighbouring pilots see nearly the same channel, so their products add up. */
  private static int pilotPhase(Row cells, BlockShape shape) {
    int best = 0;
    double highest = 0;
    for (int phase = 0; phase < PILOT_PHASES; phase++) {
      Complex sum = Complex.ZERO;
      for (int n = 3 * phase; n + 12 < shape.carriers(); n += 12) {
        int sign = DvbtCarriers.sign(n) * DvbtCarriers.sign(n + 12);
        sum = sum.plus(cells.get(n + 12).timesConj(cells.get(n)).times(sign));
      }
      if (sum.power() > highest) {
        highest = sum.power();
        best = phase;
      }
    }
    return best;
  }
}
