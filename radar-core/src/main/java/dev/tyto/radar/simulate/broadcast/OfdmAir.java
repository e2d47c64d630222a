package dev.tyto.radar.simulate.broadcast;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.simulate.broadcast.Transmitter.Block;
import dev.tyto.radar.simulate.broadcast.Transmitter.Grid;
import dev.tyto.radar.simulate.scene.Scene;
import java.util.SplittableRandom;

/**
 * A broadcast that is made of blocks of carriers. Each block's carriers are summed at the
 * receiver's own instants by a chirp z-transform, so any rate is exact: with α the spacing over the
 * rate, Σ cₖ exp(i2παkm) is a convolution, because km = (k² + m² − (m − k)²) / 2.
 */
final class OfdmAir implements Air {
  /** The share of the rate that a receiver's filter passes, when it has to cut the broadcast. */
  private static final double PASSBAND = 0.88;

  private final Transmitter transmitter;
  private final Grid grid;
  private final double rateHz;
  private final double offsetHz;
  private final int lowest;
  private final int carriers;
  private final int piece;
  private final Fft fft;
  private final Row cells;
  private final Row passed;
  private final Row work;
  private final Row before;
  private final Row kernel;
  private final Row after;
  private final Row ring;
  private Block block;
  private long end;

  /** The time from the block's start to sample {@link #end}. */
  private double intoBlockSeconds;

  /** Begins at sample {@code first}, anywhere in a block. */
  OfdmAir(Scene scene, long first, int keptSamples, SplittableRandom random) {
    transmitter = Transmitter.of(scene.broadcast(), random.split());
    grid = transmitter.grid();
    rateHz = scene.receiver().sampleRateHz() * (1 + scene.receiver().clockPpm() * 1e-6);
    offsetHz = scene.receiver().offsetHz();
    int top = grid.carriers() - 1;
    boolean fits = Math.max(-frequencyHz(0), frequencyHz(top)) <= rateHz / 2;
    double edgeHz = PASSBAND * rateHz / 2;
    lowest = fits ? 0 : (int) Math.max(0, Math.ceil(carrierAt(-edgeHz)));
    int highest = fits ? top : (int) Math.min(top, Math.floor(carrierAt(edgeHz)));
    carriers = Math.max(0, highest - lowest + 1);
    cells = new Row(grid.carriers());
    block = transmitter.next(cells);
    double blockSamples = Math.min(block.seconds() * rateHz + 1, 4.0 * grid.carriers());
    fft = new Fft(Fft.sizeFor(Row.padded(carriers) + blockSamples));
    piece = fft.size() - carriers;
    passed = new Row(carriers);
    work = new Row(fft.size());
    before = new Row(carriers);
    kernel = new Row(fft.size());
    after = new Row(fft.size());
    fillChirps();
    ring = new Row(keptSamples + piece);
    end = first;
    intoBlockSeconds = Math.floor(random.nextDouble() * block.seconds() * rateHz) / rateHz;
  }

  @Override
  public double bandwidthHz() {
    return carriers * grid.spacingHz();
  }

  @Override
  public void read(long first, Row out) {
    while (end < first + out.length()) {
      extend();
    }
    ring.unwrapTo(Math.floorMod(first, ring.length()), out, out.length());
  }

  private double frequencyHz(int carrier) {
    return grid.frequencyHz(carrier) + offsetHz;
  }

  private double carrierAt(double hertz) {
    return (hertz - frequencyHz(0)) / grid.spacingHz();
  }

  private void fillChirps() {
    double half = grid.spacingHz() / rateHz / 2;
    double gain = Math.sqrt(2 * half / transmitter.cellPower()) / fft.size();
    for (int k = 0; k < carriers; k++) {
      before.set(k, Complex.turn(half * k * k).times(gain));
    }
    for (int lag = -carriers; lag < piece; lag++) {
      kernel.set(Math.floorMod(lag, fft.size()), Complex.turn(-half * lag * lag));
    }
    fft.forward(kernel);
    for (int m = 0; m < piece; m++) {
      after.set(m, Complex.turn(half * m * m + frequencyHz(lowest) * m / rateHz));
    }
  }

  /** Adds the rest of the block to the ring, or as much of it as one transform gives. */
  private void extend() {
    // A sample that rounding leaves a hair before a block's end belongs to the next block.
    double left = Math.ceil((block.seconds() - intoBlockSeconds) * rateHz - 1e-6);
    if (left <= 0) {
      intoBlockSeconds -= block.seconds();
      block = transmitter.next(cells);
      return;
    }
    double seconds = intoBlockSeconds - block.prefixSeconds();
    double firstCycles = grid.frequencyHz(lowest) * seconds + offsetHz / rateHz * end;
    cells.copyTo(Math.min(lowest, cells.length()), passed, 0, carriers);
    ROWS.rotate(passed, new Tone(Complex.turn(firstCycles), grid.spacingHz() * seconds), passed);
    ROWS.multiply(passed, before, passed);
    passed.copyTo(0, work, 0, carriers);
    work.clear(carriers, work.length());
    fft.forward(work);
    ROWS.multiply(work, kernel, work);
    fft.inverse(work);
    ROWS.multiply(work, after, work);
    int count = (int) Math.min(left, piece);
    int at = Math.floorMod(end, ring.length());
    int unwrapped = Math.min(count, ring.length() - at);
    work.copyTo(0, ring, at, unwrapped);
    work.copyTo(unwrapped, ring, 0, count - unwrapped);
    end += count;
    intoBlockSeconds += count / rateHz;
  }
}
