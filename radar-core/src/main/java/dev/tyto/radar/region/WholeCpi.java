package dev.tyto.radar.region;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.domain.Complex;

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
      Complex symbol = block.symbols().get(n);
      Complex received = block.received().get(CellGrid.MARGIN + n).timesConj(symbol.unit());
      symbols[cell] = symbol.abs();
      re[cell] = received.re();
      im[cell] = received.im();
      energy += symbol.power();
    }
    scale(symbols, Math.sqrt(re.length / energy));
  }

  /** Call it once, with the noise that the search found. */
  public Region region(double cellNoise, double staticCells) {
    scale(re, 1 / Math.sqrt(cellNoise));
    scale(im, 1 / Math.sqrt(cellNoise));
    return new Region(
        new Region.Frame(
            0,
            -grid.originSeconds(),
            0,
            grid.dopplerCellHz(),
            grid.delayCellSeconds(),
            grid.maxDelaySeconds() / grid.delayCellSeconds() + 0.5,
            staticCells,
            0),
        grid.blocks().size(),
        grid.carriers(),
        re,
        im,
        symbols,
        null,
        null,
        0);
  }

  private static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }
}
