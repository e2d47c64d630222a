package dev.tyto.radar.region;

import static dev.tyto.radar.kernel.Kernels.SUMS;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.Tone;
import java.util.ArrayList;
import java.util.List;

/** Takes fitted echoes out of a grid's cells, and with them every sidelobe and ambiguity. */
final class EchoSubtractor {
  /** What leaks to another carrier is left there if it has less SNR than this, in all. */
  private static final double MIN_LEAK_SNR = 1;

  /** An echo's share on the carriers so many places from its symbols' own. */
  private record Part(double doppler, double delay, double drift, Complex amplitude) {}

  private final CellGrid grid;
  private final int element;
  private final List<List<Part>> partsOfShift = new ArrayList<>();
  private final List<Tone> tones = new ArrayList<>();

  /** Puts the echoes of the first clusters back, and takes those of the second out. */
  EchoSubtractor(
      CellGrid grid, int element, List<PeakCluster> restored, List<PeakCluster> subtracted) {
    this.grid = grid;
    this.element = element;
    for (int shift = -grid.shifts(); shift <= grid.shifts(); shift++) {
      List<Part> parts = new ArrayList<>();
      add(restored, 1, shift, parts);
      add(subtracted, -1, shift, parts);
      partsOfShift.add(parts);
    }
  }

  private void add(List<PeakCluster> clusters, int sign, int shift, List<Part> parts) {
    for (PeakCluster cluster : clusters) {
      for (Path path : cluster.paths()) {
        double x = cluster.doppler() + path.doppler();
        double leak = grid.leak(x * grid.dopplerCellHz(), shift);
        if (path.power() > 0 && leak * leak * cluster.snr() > MIN_LEAK_SNR) {
          Complex amplitude = path.amplitude(element).times(sign * leak);
          parts.add(
              new Part(
                  x, cluster.delay() + path.delay(), cluster.drift() + path.drift(), amplitude));
        }
      }
    }
  }

  /** Changes block m in place. */
  CellGrid.Block apply(int m) {
    CellGrid.Block block = grid.blocks().get(m);
    for (int shift = -grid.shifts(); shift <= grid.shifts(); shift++) {
      Complex moved = Complex.turn(-shift * block.windowCycles());
      tones.clear();
      for (Part part : partsOfShift.get(shift + grid.shifts())) {
        Complex value =
            part.amplitude().times(grid.turn(part.doppler(), part.drift(), m)).times(moved);
        double cycles = grid.delaySeconds(part.doppler(), part.delay(), m) * grid.spacingHz();
        tones.add(Tone.through((grid.carriers() - 1) / 2.0, value, -cycles));
      }
      SUMS.addEchoes(tones, block.symbols(), block.received(), CellGrid.MARGIN + shift);
    }
    return block;
  }
}
