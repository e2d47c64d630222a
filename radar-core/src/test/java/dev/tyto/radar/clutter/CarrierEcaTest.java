package dev.tyto.radar.clutter;

import static dev.tyto.radar.kernel.Kernels.ROWS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.kernel.fft.Workspace;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarrierEcaTest {
  private static final int CARRIERS = 1000;

  /** The blocks end within a batch, and within a run that is read ahead. */
  @ParameterizedTest(name = "{0} blocks at {1} Hz")
  @CsvSource({"131, 6e8, 0.1", "130, 4e9, 0.8", "401, 4e9, 0.8"})
  void slowClutterFallsBy20DbInEveryBlock(int blocks, double frequencyHz, double dopplerCells) {
    Workspace space = new Workspace();
    CellGrid grid =
        new GridModel(blocks, CARRIERS, frequencyHz)
            .grid(new Random(1), new GridModel.Echo(dopplerCells, 7.3, 90));
    GridEnergy weights = new GridEnergy(grid, space);
    for (int m = 0; m < blocks; m++) {
      weights.take(m);
    }
    double before = ROWS.energy(grid.blocks().get(0).received());

    CarrierEca eca =
        new CarrierEca(grid, grid.pass(), new ClutterMotion(grid, weights.ofBlock), weights, space);

    for (int m = 0; m < blocks; m++) {
      assertThat(ROWS.energy(eca.subtract(m).received())).isLessThan(before / 100);
    }
  }
}
