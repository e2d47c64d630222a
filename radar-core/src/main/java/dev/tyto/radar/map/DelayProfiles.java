package dev.tyto.radar.map;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.clutter.ClutterMotion;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.PrunedFft;
import dev.tyto.radar.kernel.fft.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Each block's matched cells transformed to the delays that are searched, without the slow clutter.
 * There is a profile for each shift of the carriers.
 */
public final class DelayProfiles {
  /** Delay bins before the direct path, so that a peak there has neighbours. */
  private static final int EARLY_BINS = 3;

  /** A region's tiles are filtered from this many bins on either side of its delay. */
  public static final int FILTER_REACH = 32;

  /** A shift's noise is the median of this many bins, which is good to 6%. */
  private static final int NOISE_SAMPLES = 512;

  /** So it counts as noisier than the unshifted profile only by what it shows beyond 3 σ. */
  private static final double NOISE_DOUBT = 1.25;

  /**
   * A shift that holds less of an echo's amplitude adds under 0.05 dB, and is not worth reading.
   */
  private static final double MIN_LEAK = 0.1;

  /** A profile of which less than this is new is the floats' rounding. */
  private static final double MIN_NEW_SHARE = 1e-7;

  /**
   * The matched filter across the shifts, for one Doppler. It leaves the noise as it is unshifted.
   *
   * @param first the lowest of the shifts that it sums
   * @param gain what it leaves of an echo's amplitude
   * @param unshiftedShare how much of that comes by the profile that has lost its slow clutter
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Combination(int first, float[] factors, double gain, double unshiftedShare) {}

  public final int bins;
  public final double stepSeconds;
  public final int fftSize;

  /** How far an echo is followed either way. Only an absurdly low frequency would ask for more. */
  final int walkBins;

  /**
   * A row holds bins beyond each end, for the range walk and the tiles' filter. It begins so many
   * early, on a whole vector of the transform.
   */
  final int marginBins;

  /** One shift's profiles. */
  private static final class Shift {
    final Row[] rows;

    /** The profiles of the static echoes' leaks, orthonormal. */
    final List<Row> leaks = new ArrayList<>();

    /** Of the rows, if there are steady leaks. */
    final Row sum;

    /** Over that of the unshifted profiles. */
    double noise = 1;

    Shift(int blocks, int width, Workspace space) {
      rows = new Row[blocks];
      for (int m = 0; m < blocks; m++) {
        rows[m] = space.unclearedRow(width);
      }
      sum = space.unclearedRow(width);
    }
  }

  private final Shift[] shifts;
  private final CellGrid grid;
  private final ClutterMotion clutter;
  private final int firstBin;
  private final int width;
  private final PrunedFft fft;
  private final Row[] slowClutter;

  DelayProfiles(CellGrid grid, ClutterMotion clutter, Workspace space) {
    this.grid = grid;
    this.clutter = clutter;
    fftSize = Fft.tightSizeFor(RangeDopplerMap.OVERSAMPLING * grid.carriers());
    stepSeconds = 1 / (fftSize * grid.spacingHz());
    firstBin = (int) Math.round(grid.originSeconds() / stepSeconds) - EARLY_BINS;
    bins = (int) Math.ceil(grid.maxDelaySeconds() / stepSeconds) + 2 * EARLY_BINS;
    double walk = -grid.walkSeconds(grid.unambiguousHz(), grid.spanSeconds() / 2);
    walkBins = (int) Math.min(bins, Math.ceil(walk / stepSeconds));
    int reach = walkBins + FILTER_REACH + Row.STEP / 2;
    marginBins = reach + Math.floorMod(firstBin - reach, Row.STEP);
    width = marginBins + bins + reach;
    slowClutter = clutter.scratch(width, space);
    // It turns a profile about the middle carrier.
    Row centring = space.row(width);
    centring.fill(0, centring.length(), Complex.ONE);
    double cycles = -(double) Math.floorDiv(grid.carriers(), 2) / fftSize;
    ROWS.rotate(centring, Tone.through(marginBins - firstBin, Complex.ONE, cycles), centring);
    fft = new PrunedFft(fftSize, firstBin - marginBins, centring, space);
    shifts = new Shift[2 * grid.shifts() + 1];
    for (int shift = -grid.shifts(); shift <= grid.shifts(); shift++) {
      shifts[shift + grid.shifts()] = new Shift(grid.blocks().size(), width, space);
      findLeaks(shift, space);
    }
  }

  private Shift shift(int shift) {
    return shifts[shift + grid.shifts()];
  }

  private void findLeaks(int shift, Workspace space) {
    List<Row> leaks = shift(shift).leaks;
    Row ones = space.row(grid.carriers());
    ones.fill(0, ones.length(), Complex.ONE);
    for (Row shape : grid.leaks().apply(shift)) {
      Row leak = space.unclearedRow(width);
      fft.inverse(shape, 0, ones, Complex.ONE, leak);
      double before = ROWS.energy(leak);
      leaks.forEach(earlier -> ROWS.addScaled(earlier, ROWS.dot(leak, earlier).times(-1), leak));
      double energy = ROWS.energy(leak);
      if (energy > MIN_NEW_SHARE * before) {
        ROWS.scale(leak, Complex.real(1 / Math.sqrt(energy)), leak);
        leaks.add(leak);
      }
    }
  }

  /** A row for each block. */
  public Row[] rows(int shift) {
    return shift(shift).rows;
  }

  /** From the blocks, which are asked for once, in order. */
  void form(IntFunction<CellGrid.Block> blocks) {
    for (Shift each : shifts) {
      each.sum.clear();
    }
    for (int m = 0; m < grid.blocks().size(); m++) {
      form(m, blocks.apply(m));
      clutter.fit(rows(0), m, slowClutter);
    }
    clutter.remove(rows(0), slowClutter);
    double unshifted = grid.shifts() > 0 ? NOISE_DOUBT * medianPower(shift(0).rows) : 0;
    for (Shift each : shifts) {
      if (each.leaks.size() > 1) {
        clutter.removeMean(each.rows, each.sum, each.leaks);
      }
      each.noise = unshifted > 0 ? Math.max(1, medianPower(each.rows) / unshifted) : 1;
    }
  }

  private void form(int m, CellGrid.Block cells) {
    for (int shift = -grid.shifts(); shift <= grid.shifts(); shift++) {
      Shift each = shift(shift);
      Row row = each.rows[m];
      cells.match(shift, fft, row);
      if (!each.leaks.isEmpty()) {
        Row first = each.leaks.get(0);
        ROWS.addScaled(first, ROWS.dot(row, first).times(-1), row);
      }
      if (each.leaks.size() > 1) {
        ROWS.addScaled(row, Complex.ONE, each.sum);
      }
    }
  }

  private double medianPower(Row[] rows) {
    float[] powers = new float[NOISE_SAMPLES];
    for (int i = 0; i < powers.length; i++) {
      powers[i] = (float) rows[i % rows.length].power(marginBins + i * bins / powers.length);
    }
    return Levels.median(powers, powers.length);
  }

  /** Over the three nearest shifts, which hold all but 0.7 dB of an echo. */
  public Combination combination(double dopplerHz) {
    int count = Math.min(3, shifts.length);
    int nearest = (int) Math.round(dopplerHz / grid.spacingHz());
    int first = Math.max(-grid.shifts(), Math.min(grid.shifts() + 1 - count, nearest - 1));
    while (count > 1 && Math.abs(grid.leak(dopplerHz, first)) < MIN_LEAK) {
      first++;
      count--;
    }
    while (count > 1 && Math.abs(grid.leak(dopplerHz, first + count - 1)) < MIN_LEAK) {
      count--;
    }
    float[] factors = new float[count];
    double snr = 0;
    double unshifted = 0;
    for (int i = 0; i < count; i++) {
      double leak = grid.leak(dopplerHz, first + i);
      factors[i] = (float) (leak / shift(first + i).noise);
      snr += leak * factors[i];
      unshifted += first + i == 0 ? leak * factors[i] : 0;
    }
    for (int i = 0; i < count; i++) {
      factors[i] /= (float) Math.sqrt(snr);
    }
    return new Combination(first, factors, Math.sqrt(snr), unshifted / snr);
  }

  /** Where in a row this bin of the delay transform lies. */
  public int index(int transformBin) {
    return transformBin - firstBin + marginBins;
  }

  double delaySeconds(double bin) {
    return (firstBin + bin) * stepSeconds - grid.originSeconds();
  }
}
