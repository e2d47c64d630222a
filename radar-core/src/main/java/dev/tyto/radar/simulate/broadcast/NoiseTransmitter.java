package dev.tyto.radar.simulate.broadcast;

import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.simulate.scene.Scene;
import java.util.SplittableRandom;

/** Gaussian cells in blocks without a prefix, which is Gaussian noise in a flat band. */
record NoiseTransmitter(Scene.Noise noise, SplittableRandom random) implements Transmitter {
  private static final int CARRIERS = 2001;

  @Override
  public Grid grid() {
    return new Grid(CARRIERS, CARRIERS / 2, noise.bandwidthHz() / CARRIERS);
  }

  @Override
  public Block next(Row cells) {
    cells.clear();
    Gaussian.addTo(cells, CARRIERS, random);
    return new Block(CARRIERS / noise.bandwidthHz(), 0);
  }
}
