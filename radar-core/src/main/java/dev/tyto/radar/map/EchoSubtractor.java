package dev.tyto.radar.map;

import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.estimate.Path;
import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Tone;
import dev.tyto.radar.signal.Workspace;
import java.util.List;

/** Takes fitted echoes out of a grid's cells, and with them every sidelobe and ambiguity. */
final class EchoSubtractor {
  private final CellGrid grid;
  private final Row cells;

  EchoSubtractor(CellGrid grid, Workspace space) {
    this.grid = grid;
    cells = space.unclearedRow(grid.carriers());
  }

  /** In block m, puts the echoes of the first spots back and takes those of the second out. */
  void exchange(List<Spot> restored, List<Spot> subtracted, int m) {
    cells.clear();
    add(restored, 1, m);
    add(subtracted, -1, m);
    ROWS.addWeighted(cells, grid.blocks().get(m).energy(), grid.blocks().get(m).matched());
  }

  private void add(List<Spot> spots, int sign, int m) {
    double place = grid.time(m) / grid.spanSeconds();
    for (Spot spot : spots) {
      for (Path path : spot.paths()) {
        if (path.power() > 0) {
          double x = spot.x() + path.x();
          Complex turn = Complex.turn(x * place + path.drift() * (place * place - 1.0 / 12) / 2);
          Complex amplitude = new Complex(sign * path.re(), sign * path.im()).times(turn);
          double cycles = grid.delaySeconds(x, spot.y() + path.y(), m) * grid.spacingHz();
          ROWS.addTone(Tone.through((grid.carriers() - 1) / 2.0, amplitude, -cycles), cells);
        }
      }
    }
  }
}
