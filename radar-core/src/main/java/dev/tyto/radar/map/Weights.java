package dev.tyto.radar.map;

import static dev.tyto.radar.map.RegionCutter.TILES;
import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.signal.Workspace;

/** A grid's energy, summed in each way that the search needs, in one pass. */
final class Weights {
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
      tileOfBlock[m] = (int) ((grid.time(m) / grid.spanSeconds() + 0.5) * TILES + 1e-6);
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

  /** The first carrier of a tile of frequency. */
  static int edge(int tile, int carriers) {
    return (tile * carriers + TILES / 2) / TILES;
  }
}
