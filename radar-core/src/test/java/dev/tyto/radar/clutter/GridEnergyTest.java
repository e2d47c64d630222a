package dev.tyto.radar.clutter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.kernel.fft.Workspace;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GridEnergyTest {
  /** Its root is taken, so it must not fall below zero. */
  @Test
  void aFlatSpectrumShowsNoMultipath() {
    for (int carriers = 20; carriers < 80; carriers++) {
      CellGrid grid = new GridModel(15, carriers, 600e6).grid(new Random(1));
      GridEnergy energy = new GridEnergy(grid, new Workspace());
      IntStream.range(0, 15).forEach(energy::take);

      assertThat(energy.multipath()).isBetween(0.0, 1e-12);
    }
  }
}
