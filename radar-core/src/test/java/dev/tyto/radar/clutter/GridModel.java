package dev.tyto.radar.clutter;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Rows;
import dev.tyto.radar.kernel.Tone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Writes grids from the model, with cells of 10 Hz and 1 µs, and noise of power 1. */
public record GridModel(int blocks, int carriers, double frequencyHz) {

  /** {@code cycles} is its phase at the CPI's centre. */
  public record Echo(double doppler, double delay, double snrDb, double cycles) {
    public Echo(double doppler, double delay, double snrDb) {
      this(doppler, delay, snrDb, 0);
    }
  }

  public CellGrid grid(Random random, Echo... echoes) {
    List<CellGrid.Block> rows = new ArrayList<>();
    for (int m = 0; m < blocks; m++) {
      double seconds = (m - (blocks - 1) / 2.0) * 0.1 / blocks;
      Row cells = Rows.noise(carriers, random);
      for (Echo echo : echoes) {
        double size = Math.sqrt(Math.pow(10, echo.snrDb() / 10) / (blocks * carriers));
        double delayCells = echo.delay() - 1e6 * 10 * echo.doppler() / frequencyHz * seconds;
        Complex amplitude = Complex.turn(10 * echo.doppler() * seconds + echo.cycles()).times(size);
        Rows.addTone(Tone.through((carriers - 1) / 2.0, amplitude, -delayCells / carriers), cells);
      }
      float[] energy = new float[cells.length()];
      Arrays.fill(energy, 0, carriers, 1);
      ROWS.weigh(cells, energy, cells);
      Row symbols = new Row(carriers);
      symbols.setReals(energy, carriers);
      Row received = new Row(cells.length() + 2 * CellGrid.MARGIN);
      cells.copyTo(0, received, CellGrid.MARGIN, cells.length());
      rows.add(new CellGrid.Block(seconds, 0, received, symbols, ROWS.energy(symbols)));
    }
    return new CellGrid(
        rows,
        0.1 / blocks,
        carriers,
        1e6 / carriers,
        frequencyHz,
        0,
        100e-6,
        5.0 * blocks,
        0,
        shift -> List.of());
  }
}
