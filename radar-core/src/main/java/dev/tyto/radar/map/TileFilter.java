package dev.tyto.radar.map;

import static dev.tyto.radar.map.RegionCutter.TILES;
import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Row;
import java.util.ArrayList;
import java.util.List;

/**
 * A block's sums over the tiles of frequency, taken from a few bins of its delay profile instead of
 * from all its carriers. They are good to about −25 dB, and only ever measure what the fitted
 * echoes have left, since those are subtracted from the carriers themselves.
 */
final class TileFilter {
  static final int TAPS = 64;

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
      for (int tile = 0; tile < TILES; tile++) {
        int width = Weights.edge(tile + 1, size.carriers()) - Weights.edge(tile, size.carriers());
        int lowest = Weights.edge(tile, size.carriers()) - size.carriers() / 2;
        Row row = new Row(TAPS);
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
              tap, Complex.turn(-cycles * (lowest + (width - 1) / 2.0)).times(dirichlet / fftSize));
        }
        taps.add(row);
      }
    }
  }

  /**
   * Writes the tiles' sums at one delay to the first places of a row.
   *
   * @param profile whose first element is the FFT's bin {@code firstBin}
   */
  void sum(Row profile, int firstBin, double bin, Row scratch, Row out) {
    long steps = Math.round(bin * PHASES);
    int from = (int) Math.floorDiv(steps, PHASES) - firstBin - (TAPS / 2 - 1);
    profile.copyTo(Math.max(0, Math.min(profile.length() - TAPS, from)), scratch, 0, TAPS);
    // A profile turns about a carrier, and the band's middle may lie between two.
    double middle = (size.carriers() - 1) / 2.0 - Math.floorDiv(size.carriers(), 2);
    Complex turn = Complex.turn(-middle * steps / PHASES / size.fftSize());
    for (int tile = 0; tile < TILES; tile++) {
      out.set(
          tile,
          ROWS.dot(scratch, taps.get(Math.floorMod(steps, PHASES) * TILES + tile)).times(turn));
    }
  }
}
