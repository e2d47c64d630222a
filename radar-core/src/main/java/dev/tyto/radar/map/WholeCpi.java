package dev.tyto.radar.map;

import dev.tyto.radar.estimate.Region;

/** A whole grid as the paper's problem. It is copied before the search subtracts its echoes. */
public final class WholeCpi {
  private final CellGrid grid;
  private final double[] re;
  private final double[] im;
  private final double[] symbols;

  public WholeCpi(CellGrid grid) {
    this.grid = grid;
    int blocks = grid.blocks().size();
    re = new double[blocks * grid.carriers()];
    im = new double[re.length];
    symbols = new double[re.length];
    double energy = 0;
    for (int cell = 0; cell < re.length; cell++) {
      CellGrid.Block block = grid.blocks().get(cell % blocks);
      int n = cell / blocks;
      symbols[cell] = Math.sqrt(block.energy()[n]);
      re[cell] = symbols[cell] > 0 ? block.matched().re[n] / symbols[cell] : 0;
      im[cell] = symbols[cell] > 0 ? block.matched().im[n] / symbols[cell] : 0;
      energy += block.energy()[n];
    }
    scale(symbols, Math.sqrt(re.length / energy));
  }

  /** Call it once, with the noise that the search found. */
  public Region region(double cellNoise, double staticCells) {
    scale(re, 1 / Math.sqrt(cellNoise));
    scale(im, 1 / Math.sqrt(cellNoise));
    return new Region(
        0,
        -grid.originSeconds(),
        grid.dopplerCellHz(),
        grid.delayCellSeconds(),
        grid.blocks().size(),
        grid.carriers(),
        re,
        im,
        symbols,
        null,
        null,
        grid.maxDelaySeconds() / grid.delayCellSeconds() + 0.5,
        staticCells);
  }

  private static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }
}
