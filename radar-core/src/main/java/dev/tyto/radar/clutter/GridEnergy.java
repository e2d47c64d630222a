package dev.tyto.radar.clutter;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.kernel.fft.Workspace;
import java.util.Arrays;
import java.util.function.IntFunction;

/** A grid's energy, summed in each way that the search needs. */
public final class GridEnergy {
  /** A region has so many on each axis. Six keep 97% of the information on an echo's position. */
  public static final int TILES = 6;

  private static final double FAINT_SHARE = 0.2;

  /** So many parts of the band show the ripple of paths within a region's reach. */
  private static final int RIPPLE_PARTS = 12;

  /** More ripple than a path 15 dB down gives is the broadcast's own spectrum. */
  private static final double MAX_MULTIPATH = 0.03;

  public final double[] ofBlock;
  public final float[] ofCarrier;

  /** Of a region's tiles, with time running fastest. */
  public final double[] ofTile = new double[TILES * TILES];

  /** Which tile of time each block falls in. */
  public final int[] tileOfBlock;

  public final double total;
  private final IntFunction<CellGrid.Block> blocks;
  private final int carriers;

  /** Each carrier's energy in the tile of time that is being taken. */
  private final float[] powers;

  /** The sums over carriers and tiles stand once every block has passed through {@link #take}. */
  public GridEnergy(CellGrid grid, Workspace space) {
    blocks = grid.pass();
    carriers = grid.carriers();
    ofBlock = grid.energies();
    total = Arrays.stream(ofBlock).sum();
    tileOfBlock = Arrays.stream(grid.places()).mapToInt(GridEnergy::tile).toArray();
    ofCarrier = space.reals(carriers);
    powers = space.reals(carriers);
  }

  /** Gives block m, in order, to a pass that brings it into the cache anyway. */
  public CellGrid.Block take(int m) {
    CellGrid.Block block = blocks.apply(m);
    ROWS.addPower(block.symbols(), 0, 1, powers);
    if (m + 1 == tileOfBlock.length || tileOfBlock[m + 1] != tileOfBlock[m]) {
      closeTile(tileOfBlock[m]);
    }
    return block;
  }

  private static int tile(double place) {
    return (int) ((place + 0.5) * TILES + 1e-6);
  }

  /** Moves each carrier's energy in a tile of time to the sums. */
  private void closeTile(int tile) {
    for (int j = 0; j < TILES; j++) {
      ofTile[j * TILES + tile] = ROWS.sum(powers, edge(j, carriers), edge(j + 1, carriers));
    }
    for (int n = 0; n < carriers; n++) {
      ofCarrier[n] += powers[n];
    }
    Row.clear(powers, 0, powers.length);
  }

  /** The longest run of blocks that count for next to nothing, as a share of all. */
  public double longestGap() {
    double faint = FAINT_SHARE * total / ofBlock.length;
    int longest = 0;
    int run = 0;
    for (double weight : ofBlock) {
      run = weight > faint ? 0 : run + 1;
      longest = Math.max(longest, run);
    }
    return (double) longest / ofBlock.length;
  }

  /** The RMS bandwidth of a flat spectrum over this one's. */
  public double narrowness() {
    double first = 0;
    double second = 0;
    for (int n = 0; n < carriers; n++) {
      first += ofCarrier[n] / total * n;
      second += ofCarrier[n] / total * n * n;
    }
    return carriers / Math.sqrt(Math.max(1, 12 * (second - first * first) + 1));
  }

  /**
   * The power of the symbols' own near multipath over that of their direct path, from the ripple
   * that it puts on their spectrum. A raw reference has it, and an echo lacks it.
   */
  public double multipath() {
    double sum = 0;
    double squares = 0;
    int parts = Math.min(RIPPLE_PARTS, carriers);
    // The outermost parts hold the slopes of the band's filter.
    for (int part = 1; part < parts - 1; part++) {
      int from = part * carriers / parts;
      int to = (part + 1) * carriers / parts;
      double mean = ROWS.sum(ofCarrier, from, to) / (to - from) / total;
      sum += mean;
      squares += mean * mean;
    }
    // Rounding may take a flat spectrum's ripple below zero.
    return Math.max(0, Math.min(MAX_MULTIPATH, ((parts - 2) * squares / (sum * sum) - 1) / 2));
  }

  /**
   * An echo's own shape along delay, from 2 cells off, as shares of its power. A narrow or uneven
   * spectrum, as of FM in a pause, makes it a long ridge.
   */
  public float[] sidelobes(int cells, Workspace space) {
    Row spectrum = space.row(carriers);
    Row turned = space.unclearedRow(carriers);
    spectrum.setReals(ofCarrier, carriers);
    float[] shares = new float[Math.max(1, Math.min(cells, carriers / 2 - 2))];
    for (int i = 0; i < shares.length; i++) {
      ROWS.rotate(spectrum, new Tone(Complex.real(1 / total), (i + 2.25) / carriers), turned);
      shares[i] = (float) ROWS.sum(turned, 0, carriers).power();
    }
    return shares;
  }

  /** The first carrier of a tile of frequency. */
  public static int edge(int tile, int carriers) {
    return (tile * carriers + TILES / 2) / TILES;
  }
}
