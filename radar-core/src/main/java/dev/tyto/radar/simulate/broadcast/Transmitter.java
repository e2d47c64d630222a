package dev.tyto.radar.simulate.broadcast;

import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.simulate.scene.Scene;
import java.util.SplittableRandom;

/** A broadcast as an endless series of OFDM blocks. */
public interface Transmitter {

  /** Evenly spaced carriers, of which number {@code centre} lies at zero frequency. */
  record Grid(int carriers, int centre, double spacingHz) {
    double frequencyHz(int carrier) {
      return (carrier - centre) * spacingHz;
    }
  }

  /** A block's whole length, and how much of that is its cyclic prefix. */
  record Block(double seconds, double prefixSeconds) {}

  static Transmitter of(Scene.Broadcast broadcast, SplittableRandom random) {
    if (broadcast instanceof Scene.Ofdm ofdm) {
      return new OfdmTransmitter(ofdm, random);
    }
    if (broadcast instanceof Scene.DvbT dvbt) {
      return new DvbtTransmitter(dvbt, random);
    }
    if (broadcast instanceof Scene.Noise noise) {
      return new NoiseTransmitter(noise, random);
    }
    return new DabTransmitter(random);
  }

  /** Fills the first cells with random points of the constellation, of mean power 1. */
  static void randomCells(
      Constellation constellation, SplittableRandom random, Row cells, int count) {
    int side = constellation.side();
    float step = (float) Math.sqrt(1.5 / (side * side - 1));
    for (int k = 0; k < count; k++) {
      int bits = random.nextInt();
      cells.set(
          k,
          (2 * (bits & (side - 1)) - side + 1) * step,
          (2 * (bits >> 8 & (side - 1)) - side + 1) * step);
    }
  }

  Grid grid();

  /** The cells' mean power, over all carriers and blocks. */
  default double cellPower() {
    return 1;
  }

  /** Writes the next block's cells, from the lowest carrier. */
  Block next(Row cells);
}
