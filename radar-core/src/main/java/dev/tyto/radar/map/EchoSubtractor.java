package dev.tyto.radar.map;

import static dev.tyto.radar.signal.Kernels.SUMS;

import dev.tyto.radar.estimate.Path;
import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Tone;
import java.util.ArrayList;
import java.util.List;

/** Takes fitted echoes out of a grid's cells, and with them every sidelobe and ambiguity. */
final class EchoSubtractor {
  private final CellGrid grid;
  private final List<Tone> tones = new ArrayList<>();

  EchoSubtractor(CellGrid grid) {
    this.grid = grid;
  }

  /**
   * Block m's cells, with the echoes of the first spots put back and those of the second taken out.
   */
  Row exchange(List<Spot> restored, List<Spot> subtracted, int m) {
    tones.clear();
    add(restored, 1, m);
    add(subtracted, -1, m);
    CellGrid.Block block = grid.blocks().get(m);
    SUMS.addTones(tones, block.energy(), block.matched());
    return block.matched();
  }

  private void add(List<Spot> spots, int sign, int m) {
    double place = grid.place(m);
    for (Spot spot : spots) {
      for (Path path : spot.paths()) {
        if (path.power() > 0) {
          double x = spot.x() + path.x();
          Complex turn = Complex.turn(x * place + path.drift() * (place * place - 1.0 / 12) / 2);
          Complex amplitude = new Complex(sign * path.re(), sign * path.im()).times(turn);
          double cycles = grid.delaySeconds(x, spot.y() + path.y(), m) * grid.spacingHz();
          tones.add(Tone.through((grid.carriers() - 1) / 2.0, amplitude, -cycles));
        }
      }
    }
  }
}
