package dev.tyto.radar.simulate.broadcast;

import static dev.tyto.radar.kernel.Kernels.ROWS;
import static dev.tyto.radar.waveform.DabFrame.BLOCKS;
import static dev.tyto.radar.waveform.DabFrame.CARRIERS;
import static dev.tyto.radar.waveform.DabFrame.EDGE_CARRIER;
import static dev.tyto.radar.waveform.DabFrame.FFT_SIZE;
import static dev.tyto.radar.waveform.DabFrame.FRAME_SAMPLES;
import static dev.tyto.radar.waveform.DabFrame.NULL_SAMPLES;
import static dev.tyto.radar.waveform.DabFrame.PREFIX;
import static dev.tyto.radar.waveform.DabFrame.SAMPLE_RATE_HZ;

import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.waveform.DabFrame;
import java.util.SplittableRandom;

/** DAB's mode I: a null symbol, the phase reference, and differential QPSK of random data. */
final class DabTransmitter implements Transmitter {
  private final SplittableRandom random;
  private final Row phaseReference = new Row(CARRIERS);
  private final Row last = new Row(CARRIERS);
  private int block;

  DabTransmitter(SplittableRandom random) {
    this.random = random;
    for (int k = 0; k < CARRIERS; k++) {
      phaseReference.set(k, DabFrame.phaseReference(k - EDGE_CARRIER));
    }
    Row skipped = new Row(CARRIERS);
    for (int left = random.nextInt(BLOCKS + 1); left > 0; left--) {
      next(skipped);
    }
  }

  @Override
  public Grid grid() {
    return new Grid(CARRIERS, EDGE_CARRIER, SAMPLE_RATE_HZ / FFT_SIZE);
  }

  @Override
  public double cellPower() {
    return 1 - (double) NULL_SAMPLES / FRAME_SAMPLES;
  }

  @Override
  public Block next(Row cells) {
    int place = block;
    block = (block + 1) % (BLOCKS + 1);
    if (place == 0) {
      cells.clear();
      return new Block(NULL_SAMPLES / SAMPLE_RATE_HZ, 0);
    }
    if (place == 1) {
      phaseReference.copyTo(0, cells, 0, CARRIERS);
    } else {
      Transmitter.randomCells(Constellation.QPSK, random, cells, CARRIERS);
      ROWS.multiply(cells, last, cells);
    }
    cells.copyTo(0, last, 0, CARRIERS);
    return new Block((FFT_SIZE + PREFIX) / SAMPLE_RATE_HZ, PREFIX / SAMPLE_RATE_HZ);
  }
}
