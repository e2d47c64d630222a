package dev.tyto.radar.region;

import static dev.tyto.radar.kernel.Kernels.SUMS;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.Tone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Takes fitted echoes out of a grid's cells, and with them every sidelobe and ambiguity. */
final class EchoSubtractor {
  /** What leaks to another carrier is left there if it has less SNR than this, in all. */
  private static final double MIN_LEAK_SNR = 1;

  /**
   * An echo, with the share of it that goes to the carriers at each shift from its symbols' own.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Echo(
      double doppler, double delay, double drift, Complex amplitude, double[] leaks) {}

  private final CellGrid grid;
  private final IntFunction<CellGrid.Block> blocks;
  private final int element;
  private final double[] places;
  private final List<Echo> echoes = new ArrayList<>();
  private final List<Tone> tones = new ArrayList<>();

  /** For each shift, each echo's leak, and the phase that the block's window gives them all. */
  private final double[][] shares;

  private final Complex[] turns;

  /** Puts the echoes of the first clusters back, and takes those of the second out. */
  EchoSubtractor(
      CellGrid grid, int element, List<PeakCluster> restored, List<PeakCluster> subtracted) {
    this.grid = grid;
    this.element = element;
    blocks = grid.pass();
    places = grid.places();
    restored.forEach(cluster -> add(cluster, 1));
    subtracted.forEach(cluster -> add(cluster, -1));
    turns = new Complex[2 * grid.shifts() + 1];
    shares = new double[turns.length][];
    Arrays.setAll(shares, k -> echoes.stream().mapToDouble(echo -> echo.leaks()[k]).toArray());
  }

  private void add(PeakCluster cluster, int sign) {
    for (Path path : cluster.paths()) {
      double x = cluster.doppler() + path.doppler();
      double[] leaks = new double[2 * grid.shifts() + 1];
      for (int k = 0; k < leaks.length; k++) {
        double leak = grid.leak(x * grid.dopplerCellHz(), k - grid.shifts());
        leaks[k] = path.power() > 0 && leak * leak * cluster.power() > MIN_LEAK_SNR ? leak : 0;
      }
      echoes.add(
          new Echo(
              x,
              cluster.delay() + path.delay(),
              cluster.drift() + path.drift(),
              path.amplitude(element).times(sign),
              leaks));
    }
  }

  /** Changes block m in place. */
  CellGrid.Block apply(int m) {
    CellGrid.Block block = blocks.apply(m);
    tones.clear();
    for (Echo echo : echoes) {
      double cycles = grid.delaySeconds(echo.doppler(), echo.delay(), places[m]) * grid.spacingHz();
      double first =
          CellGrid.cycles(echo.doppler(), echo.drift(), places[m])
              + cycles * (grid.carriers() - 1) / 2;
      tones.add(new Tone(echo.amplitude().times(Complex.turn(first)), -cycles));
    }
    for (int k = 0; k < turns.length; k++) {
      turns[k] = Complex.turn((grid.shifts() - k) * block.windowCycles());
    }
    SUMS.addEchoes(
        tones, shares, turns, block.symbols(), block.received(), CellGrid.MARGIN - grid.shifts());
    return block;
  }
}
