package dev.tyto.radar.region;

import static dev.tyto.radar.clutter.GridEnergy.TILES;
import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.clutter.GridEnergy;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.map.DelayProfiles;
import java.util.ArrayList;
import java.util.List;

/**
 * A block's sums over the tiles of frequency, taken from a few bins of its delay profile instead of
 * from all its carriers. They are good to about −25 dB, and only ever measure what the fitted
 * echoes have left, since those are subtracted from the carriers themselves.
 */
final class TileFilter {
  static final int TAPS = 2 * DelayProfiles.FILTER_REACH;

  /** Delays are rounded to this part of a bin. */
  private static final int PHASES = 32;

  /** What a filter depends on. */
  record Size(int carriers, int fftSize) {}

  private final Size size;
  private final List<Row> taps = new ArrayList<>();

  TileFilter(Size size) {
    this.size = size;
    int fftSize = size.fftSize();
    for (int phase = 0; phase < PHASES; phase++) {
      Row row = new Row(TILES * TAPS);
      taps.add(row);
      for (int tile = 0; tile < TILES; tile++) {
        int width =
            GridEnergy.edge(tile + 1, size.carriers()) - GridEnergy.edge(tile, size.carriers());
        int lowest = GridEnergy.edge(tile, size.carriers()) - size.carriers() / 2;

        // A profile repeats, so a short one is taken only once.
        for (int tap = Math.max(0, (TAPS - fftSize) / 2);
            tap < Math.min(TAPS, (TAPS + fftSize) / 2);
            tap++) {
          double cycles = (TAPS / 2 - 1 - tap + (double) phase / PHASES) / fftSize;
          double dirichlet =
              cycles == 0
                  ? width
                  : Complex.turn(cycles * width / 2).im() / Complex.turn(cycles / 2).im();
          row.set(
              tile * TAPS + tap,
              Complex.turn(cycles * (lowest + (width - 1) / 2.0)).times(dirichlet / fftSize));
        }
      }
    }
  }

  /** A delay in bins, as finely as the filter tells delays apart. */
  static long steps(double bin) {
    return Math.round(bin * PHASES);
  }

  static int nearestBin(long steps) {
    return (int) Math.floorDiv(steps + PHASES / 2, PHASES);
  }

  /** The bin at which the taps for this delay begin. */
  static int firstBin(long steps) {
    return (int) Math.floorDiv(steps, PHASES) - (TAPS / 2 - 1);
  }

  /**
   * What the bins must be multiplied by: a profile turns about a carrier, and the band's middle may
   * lie between two.
   */
  Complex turn(long steps) {
    double middle = (size.carriers() - 1) / 2.0 - Math.floorDiv(size.carriers(), 2);
    return Complex.turn(-middle * steps / PHASES / size.fftSize());
  }

  /** Adds the bins times each tile's taps for this delay, tile after tile. */
  void add(Row bins, long steps, Row products) {
    Row filters = taps.get(Math.floorMod(steps, PHASES));
    for (int tile = 0; tile < TILES; tile++) {
      ROWS.addProduct(filters, tile * TAPS, bins, products, tile * TAPS);
    }
  }

  /** Moves each tile's sum of those products to a row's first places. */
  static void sum(Row products, Row out) {
    for (int tile = 0; tile < TILES; tile++) {
      out.set(tile, ROWS.sum(products, tile * TAPS, (tile + 1) * TAPS));
    }
    products.clear();
  }
}
