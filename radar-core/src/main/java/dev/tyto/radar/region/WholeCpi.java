package dev.tyto.radar.region;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.domain.Complex;
import java.util.Arrays;
import java.util.List;

/** Whole grids as the paper's problem. It is copied before the search subtracts its echoes. */
public final class WholeCpi {
  private final CellGrid grid;
  private final double[] re;
  private final double[] im;
  private final double[] symbols;

  public WholeCpi(List<CellGrid> grids) {
    grid = grids.get(0);
    int blocks = grid.blocks().size();
    symbols = new double[blocks * grid.carriers()];
    re = new double[symbols.length * grids.size()];
    im = new double[re.length];
    for (int at = 0; at < re.length; at++) {
      int cell = at % symbols.length;
      CellGrid.Block block = grids.get(at / symbols.length).blocks().get(cell % blocks);
      Complex symbol = block.symbols().get(cell / blocks);
      Complex received =
          block.received().get(CellGrid.MARGIN + cell / blocks).timesConj(symbol.unit());
      symbols[cell] = symbol.abs();
      re[at] = received.re();
      im[at] = received.im();
    }
    scale(
        symbols, Math.sqrt(symbols.length / Arrays.stream(symbols).map(size -> size * size).sum()));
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
