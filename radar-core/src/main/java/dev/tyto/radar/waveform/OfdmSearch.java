package dev.tyto.radar.waveform;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.settings.OfdmLayout;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.sync.BlockShape;
import dev.tyto.radar.sync.DelayProfile;
import dev.tyto.radar.sync.Excerpt.Prefixes;
import dev.tyto.radar.sync.Probe;
import dev.tyto.radar.sync.Reception;
import dev.tyto.radar.sync.Timing;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds plain OFDM. It has no pilots, so the tuning comes from the band's edges and the channel
 * from the cells' fourth power, whose mean is real and negative for every square constellation.
 */
public final class OfdmSearch {
  private static final int MIN_PROBE_BLOCKS = 16;
  private static final int MAX_PROBE_BLOCKS = 64;

  /** Enough for the fourth power of 64-QAM, whose mean is 10 dB below its scatter. */
  private static final int PROBE_CELLS = 4096;

  /** Noise scores this once in 10⁵ CPIs. */
  private static final double MIN_PREFIX_SCORE = 4;

  /** How far the fourth powers' sum must stand above their scatter, as a ratio of powers. */
  private static final double MIN_PROOF = 16;

  /** Carriers are averaged until the channel's fourth power has this SNR. */
  private static final double RESPONSE_SNR = 100;

  /** The prefixes leave an error in the offset, tried this many half cells each way. */
  private static final int OFFSET_TRIES = 3;

  private record Plain(BlockShape shape, double sampleRateHz, Constellation constellation)
      implements Mode {
    @Override
    public Waveform waveform() {
      return Waveform.OFDM;
    }

    @Override
    public List<Constellation> constellations() {
      return List.of(constellation);
    }

    @Override
    public String describe(@Nullable Constellation found) {
      return shape.carriers()
          + " carriers of "
          + shape.fftSize()
          + ", prefix "
          + shape.prefix()
          + ", "
          + Mode.name(constellation);
    }
  }

  private final Reception air;
  private final BlockShape shape;
  private final int blocks;

  private OfdmSearch(Reception air, BlockShape shape) {
    this.air = air;
    this.shape = shape;
    int wanted =
        Math.max(MIN_PROBE_BLOCKS, Math.min(MAX_PROBE_BLOCKS, PROBE_CELLS / shape.carriers()));
    blocks = Math.max(2, Math.min(wanted, air.count() / shape.period() - 1));
  }

  public static Optional<Lock> find(Reception air, OfdmLayout layout) {
    BlockShape shape = BlockShape.centred(layout.fftSize(), layout.prefix(), layout.carriers());
    return new OfdmSearch(air, shape)
        .find(new Plain(shape, air.sampleRateHz(), layout.constellation()));
  }

  private Optional<Lock> find(Mode mode) {
    Prefixes prefixes =
        air.excerpt(air.first(), (blocks + 1.0) * shape.period() + 1, air.sampleRateHz())
            .findPrefixes(shape, 1);
    if (prefixes.score() < MIN_PREFIX_SCORE) {
      return Optional.empty();
    }
    Timing timing = centre(steady(tune(prefixes.timing())));
    return response(timing).map(response -> new Lock(mode, timing, response));
  }

  /** Slides the band to where it holds the most energy. */
  private Timing tune(Timing timing) {
    int reach = (shape.fftSize() - shape.carriers()) / 2;
    float[] energies = air.probe(shape.widened(reach), timing, blocks).energies();
    int best = reach;
    double highest = ROWS.sum(energies, reach, reach + shape.carriers());
    for (int from = 0; from <= 2 * reach; from++) {
      double energy = ROWS.sum(energies, from, from + shape.carriers());
      if (energy > highest) {
        highest = energy;
        best = from;
      }
    }
    return timing.retuned((double) (best - reach) / shape.fftSize());
  }

  /** Only where a clock error could smear the fourth powers: on a few cells it is mostly noise. */
  private Timing steady(Timing timing) {
    double smearCells =
        4 * Probe.MAX_CLOCK_ERROR * blocks * shape.period() * shape.carriers() / shape.fftSize();
    if (smearCells < 1) {
      return timing;
    }
    Probe probe = air.probe(shape, timing, blocks).stripped();
    return timing.withRatio(probe.steadied(probe.steps(), shape.carriers(), 4).ratio());
  }

  /** Moves the timing and the offset to the fourth powers' peak in delay and Doppler. */
  private Timing centre(Timing timing) {
    List<Row> cells = air.probe(shape, timing, blocks).stripped().blocks();
    double step = 0.5 / cells.size();
    double[] heights = new double[2 * OFFSET_TRIES + 1];
    int best = 0;
    double delay = 0;
    for (int i = 0; i < heights.length; i++) {
      DelayProfile.Peak peak =
          new DelayProfile(sum(cells, (i - OFFSET_TRIES) * step), shape.carriers(), air.space())
              .strongest(0.5);
      heights[i] = peak.sum().abs();
      if (heights[i] >= heights[best]) {
        best = i;
        delay = peak.delay();
      }
    }
    double tries = best - OFFSET_TRIES;
    if (best > 0 && best < heights.length - 1) {
      tries += Levels.vertex(heights[best - 1], heights[best], heights[best + 1]);
    }
    return timing.delayed(delay / 4 * shape.fftSize()).retuned(tries * step / (4 * shape.period()));
  }

  private Row sum(List<Row> cells, double cyclesPerBlock) {
    Row sum = air.space().row(shape.carriers());
    for (int block = 0; block < cells.size(); block++) {
      ROWS.addScaled(cells.get(block), Complex.turn(-cyclesPerBlock * block), sum);
    }
    return sum;
  }

  private Optional<Row> response(Timing timing) {
    int carriers = shape.carriers();
    Probe probe = air.probe(shape, timing, blocks);
    float[] energies = probe.energies();
    Row fourths = sum(probe.stripped().blocks(), 0);
    double cells = (double) carriers * probe.blocks().size();
    double mean = ROWS.sum(fourths, 0, carriers).power() / (cells * cells);
    double square = ROWS.sum(probe.energies(), 0, carriers) / cells;
    if (!(mean * cells > MIN_PROOF * square)) {
      return Optional.empty();
    }
    // What the carriers' sums share with their neighbours is signal, even in a channel with echoes.
    double shared = 0;
    for (int n = 1; n < carriers; n++) {
      shared += fourths.get(n).timesConj(fourths.get(n - 1)).re() / (cells * probe.blocks().size());
    }
    double signal = Math.max(mean, shared);
    int reach =
        (int)
            Math.min(
                carriers, RESPONSE_SNR * (square - signal) / (signal * probe.blocks().size()) / 2);
    float[] re = Levels.smoothed(fourths.reals(), carriers, Math.max(0, reach));
    float[] im = Levels.smoothed(fourths.swapped().reals(), carriers, Math.max(0, reach));
    float[] power = Levels.smoothed(energies, carriers, Math.max(0, reach));
    Row response = air.space().row(carriers);
    double cycles = 0;
    for (int n = 0; n < carriers; n++) {
      double step = new Complex(-re[n], -im[n]).cycles() - cycles;
      cycles += step - Math.rint(step);
      response.set(n, Complex.turn(cycles / 4).times(Math.sqrt(power[n] / probe.blocks().size())));
    }
    return Optional.of(response);
  }
}
