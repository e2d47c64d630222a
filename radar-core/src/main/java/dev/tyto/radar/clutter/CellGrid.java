package dev.tyto.radar.clutter;

import static dev.tyto.radar.kernel.Kernels.CELLS;
import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.demodulate.BlockReceiver;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.PrunedFft;
import dev.tyto.radar.kernel.fft.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One element's CPI without its static clutter, as blocks of carriers with white noise. An echo α
 * with Doppler f and delay τ turns the symbol of the block at time t and the carrier ν from the
 * band's middle by α · exp(i2π(f·t − ν·(τ + origin − t·f/frequency))). Its Doppler also moves the
 * share {@link #leak} of that to the carrier k places higher.
 *
 * @param blocks in order of time
 * @param blockSeconds their usual distance; longer gaps are near multiples of it
 * @param frequencyHz of the band's middle
 * @param originSeconds the direct path's delay in the cells
 * @param maxDelaySeconds with maxDopplerHz, how far echoes are wanted
 * @param shifts over how many carriers an echo is followed either way; 0 for batches, which are
 *     short against every Doppler
 * @param leaks for a shift, the shapes in which static echoes may remain in its matched cells. The
 *     first has another size in every block, and any others are steady.
 */
public record CellGrid(
    List<Block> blocks,
    double blockSeconds,
    int carriers,
    double spacingHz,
    double frequencyHz,
    double originSeconds,
    double maxDelaySeconds,
    double maxDopplerHz,
    int shifts,
    IntFunction<List<Row>> leaks) {

  /** A received row has this many places before its first carrier, and after its last. */
  public static final int MARGIN = Row.STEP;

  /**
   * One block, with r and s both scaled by the root of each cell's weight.
   *
   * @param seconds the middle of its FFT window, from the start of the CPI's window
   * @param windowCycles that middle from the symbol's start, in cycles of the carriers' spacing
   * @param energy of the symbols
   */
  public record Block(
      double seconds, double windowCycles, Row received, Row symbols, double energy) {
    /**
     * One for each element, under the Huber loss. They share their symbols.
     *
     * @param gains the root of each carrier's weight
     * @param limit a cell of more weighted power than this, over its element's noise, is shortened
     * @param weight the block's
     */
    static List<Block> weigh(
        BlockReceiver.Block block, float[] gains, float limit, double weight, Workspace space) {
      double root = Math.sqrt(weight);
      Row symbols = space.fetchedRow(gains.length);
      ROWS.weigh(block.sent(), gains, symbols);
      if (root != 1) {
        ROWS.scale(symbols, Complex.real(root), symbols);
      }
      double energy = ROWS.energy(symbols);
      List<Block> blocks = new ArrayList<>();
      for (BlockReceiver.Residual residual : block.residuals()) {
        Row received = space.fetchedRow(gains.length + 2 * MARGIN);
        received.clear(0, MARGIN);
        received.clear(received.length() - MARGIN, received.length());
        CELLS.whiten(
            residual.cells(),
            gains,
            (float) (limit * residual.noise()),
            residual.correction().times(root),
            received,
            MARGIN);
        blocks.add(new Block(block.seconds(), block.windowCycles(), received, symbols, energy));
      }
      return blocks;
    }

    /**
     * The inverse transform of the matched cells r[n + shift] · conj(s[n]), at the symbol's start.
     */
    public void match(int shift, PrunedFft fft, Row out) {
      fft.inverse(received, MARGIN + shift, symbols, Complex.turn(shift * windowCycles), out);
    }
  }

  /** From the elements' blocks at each time, and the grid that an element's blocks make. */
  static List<CellGrid> ofElements(
      List<List<Block>> times, int elements, BiFunction<Integer, List<Block>, CellGrid> grid) {
    return IntStream.range(0, elements)
        .mapToObj(e -> grid.apply(e, times.stream().map(blocks -> blocks.get(e)).toList()))
        .toList();
  }

  /** The blocks by their numbers, for one pass over all their cells. */
  public IntFunction<Block> pass() {
    return new BlockPass(this);
  }

  public double[] energies() {
    return blocks.stream().mapToDouble(Block::energy).toArray();
  }

  public double centreSeconds() {
    return (blocks.get(0).seconds() + blocks.get(blocks.size() - 1).seconds()) / 2;
  }

  public double spanSeconds() {
    return blocks.get(blocks.size() - 1).seconds() - blocks.get(0).seconds() + blockSeconds;
  }

  public double dopplerCellHz() {
    return 1 / spanSeconds();
  }

  public double delayCellSeconds() {
    return 1 / (carriers * spacingHz);
  }

  /** Dopplers this far apart turn the blocks alike. */
  public double blockRateHz() {
    return 1 / blockSeconds;
  }

  /** The greatest Doppler that can be told from its aliases. */
  public double unambiguousHz() {
    return shifts == 0 ? blockRateHz() / 2 : (shifts + 0.5) * spacingHz;
  }

  /** The amplitude of an echo with this Doppler, so many carriers above its symbol's own. */
  public double leak(double dopplerHz, int shift) {
    return shifts == 0 ? 1 : Levels.sinc(dopplerHz / spacingHz - shift);
  }

  /** Of block m, from the CPI's centre. */
  public double time(int m) {
    return blocks.get(m).seconds() - centreSeconds();
  }

  /** The same for each block as a share of the CPI, from −½ to ½. */
  public double[] places() {
    double centre = centreSeconds();
    double span = spanSeconds();
    double[] places = new double[blocks.size()];
    for (int m = 0; m < places.length; m++) {
      places[m] = (blocks.get(m).seconds() - centre) / span;
    }
    return places;
  }

  /**
   * The phase at such a place of an echo at x cells of Doppler, which drifts by so many in the CPI.
   */
  public static double cycles(double x, double drift, double place) {
    return x * place + drift * (place * place - 1.0 / 12) / 2;
  }

  /** Where an echo lies there that is at these cells of Doppler and delay at the centre. */
  public double delaySeconds(double x, double y, double place) {
    return y * delayCellSeconds() + originSeconds - x * place / frequencyHz;
  }

  /** How far an echo's delay has moved at this time from the CPI's centre. */
  public double walkSeconds(double dopplerHz, double seconds) {
    return -dopplerHz / frequencyHz * seconds;
  }
}
