package dev.tyto.radar.array;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.NoLock;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import java.util.Arrays;
import java.util.List;

/**
 * Mixes the elements' grids into ones whose noise is independent and equal. That puts a null on an
 * interferer. Echoes lie far below the noise of a cell, so they do not steer it.
 */
public final class SpatialWhitener {
  /** The covariance is measured on so many blocks, spread over the CPI. */
  private static final int BLOCKS = 64;

  /** A mode this far below the strongest holds only rounding, as when a channel comes twice. */
  private static final double MIN_POWER = 1e-6;

  /**
   * The grids after the mixing.
   *
   * @param rows for each grid, the conjugates of its weights on elements whose noise is equal
   */
  public record Whitened(List<CellGrid> grids, List<ComplexVector> rows) {}

  private SpatialWhitener() {}

  /**
   * Changes the grids in place.
   *
   * @param emptyModes how many the clutter's removal has left without noise or echoes
   */
  public static Whitened whiten(List<CellGrid> grids, int emptyModes, Workspace space) {
    if (grids.size() == 1) {
      return new Whitened(grids, List.of());
    }
    int blocks = grids.get(0).blocks().size();
    Covariance covariance = new Covariance(grids.size());
    for (int m = 0; m < blocks; m += Math.max(1, blocks / BLOCKS)) {
      covariance.add(received(grids, m));
    }
    List<Covariance.Mode> modes = covariance.modes();
    List<ComplexVector> rows =
        modes.stream()
            .limit(grids.size() - emptyModes)
            .filter(mode -> mode.power() > MIN_POWER * modes.get(0).power())
            .map(mode -> mode.vector().times(1 / Math.sqrt(mode.power())))
            .toList();
    if (rows.isEmpty()) {
      throw new NoLock("The array's elements hold nothing but the reference.");
    }
    int length = received(grids, 0).get(0).length();
    List<Row> mixed = rows.stream().map(unused -> space.unclearedRow(length)).toList();
    double[] scales = new double[grids.size()];
    Arrays.setAll(scales, e -> covariance.scale(e) / covariance.scale(0));
    for (int m = 0; m < blocks; m++) {
      List<Row> received = received(grids, m);
      for (int k = 0; k < rows.size(); k++) {
        ROWS.scale(received.get(0), rows.get(k).get(0).conj(), mixed.get(k));
        for (int e = 1; e < received.size(); e++) {
          ROWS.addScaled(received.get(e), rows.get(k).get(e).conj().times(scales[e]), mixed.get(k));
        }
      }
      for (int k = 0; k < rows.size(); k++) {
        mixed.get(k).copyTo(0, received.get(k), 0, length);
      }
    }
    return new Whitened(grids.subList(0, rows.size()), rows);
  }

  private static List<Row> received(List<CellGrid> grids, int m) {
    return grids.stream().map(grid -> grid.blocks().get(m).received()).toList();
  }
}
