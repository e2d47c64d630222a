package dev.tyto.radar.map;

import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Rows;
import dev.tyto.radar.signal.Tone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Writes grids from the model, with cells of 10 Hz and 1 µs, and noise of power 1. */
public record GridModel(int blocks, int carriers, double frequencyHz) {

  record Echo(double x, double y, double snrDb) {}

  CellGrid grid(Random random, Echo... echoes) {
    List<CellGrid.Block> rows = new ArrayList<>();
    for (int m = 0; m < blocks; m++) {
      double seconds = (m - (blocks - 1) / 2.0) * 0.1 / blocks;
      Row cells = Rows.noise(carriers, random);
      for (Echo echo : echoes) {
        double size = Math.sqrt(Math.pow(10, echo.snrDb() / 10) / (blocks * carriers));
        double delayCells = echo.y() - 1e6 * 10 * echo.x() / frequencyHz * seconds;
        Complex amplitude = Complex.turn(10 * echo.x() * seconds).times(size);
        Rows.addTone(Tone.through((carriers - 1) / 2.0, amplitude, -delayCells / carriers), cells);
      }
      float[] energy = new float[cells.length()];
      Arrays.fill(energy, 0, carriers, 1);
      ROWS.weigh(cells, energy, cells);
      rows.add(new CellGrid.Block(seconds, cells, energy));
    }
    return new CellGrid(rows, 0.1 / blocks, carriers, 1e6 / carriers, frequencyHz, 0, 100e-6);
  }
}
