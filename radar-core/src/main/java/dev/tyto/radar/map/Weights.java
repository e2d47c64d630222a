package dev.tyto.radar.map;

import static dev.tyto.radar.map.RegionCutter.TILES;
import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.signal.Workspace;

/** A grid's energy, summed in each way that the search needs, in one pass. */
final class Weights {
  private static final double FAINT_SHARE = 0.2;

  final double[] ofBlock;
  final float[] ofCarrier;

  /** Of a region's tiles, with time running fastest. */
  final double[] ofTile = new double[TILES * TILES];

  /** Which tile of time each block falls in. */
  final int[] tileOfBlock;

  final double total;

  Weights(CellGrid grid, Workspace space) {
    ofBlock = new double[grid.blocks().size()];
    tileOfBlock = new int[ofBlock.length];
    ofCarrier = space.reals(grid.carriers());
    double sum = 0;
    for (int m = 0; m < ofBlock.length; m++) {
      tileOfBlock[m] = (int) ((grid.place(m) + 0.5) * TILES + 1e-6);
      float[] energy = grid.blocks().get(m).energy();
      ROWS.add(energy, ofCarrier);
      for (int j = 0; j < TILES; j++) {
        double part = ROWS.sum(energy, edge(j, grid.carriers()), edge(j + 1, grid.carriers()));
        ofTile[j * TILES + tileOfBlock[m]] += part;
        ofBlock[m] += part;
      }
      sum += ofBlock[m];
    }
    total = sum;
  }

  /** The longest run of blocks that count for next to nothing, as a share of all. */
  double longestGap() {
    double faint = FAINT_SHARE * total / ofBlock.length;
    int longest = 0;
    int run = 0;
    for (double weight : ofBlock) {
      run = weight > faint ? 0 : run + 1;
      longest = Math.max(longest, run);
    }
    return (double) longest / ofBlock.length;
  }

  /** The first carrier of a tile of frequency. */
  static int edge(int tile, int carriers) {
    return (tile * carriers + TILES / 2) / TILES;
  }
}
