package dev.tyto.radar.simulate.broadcast;

import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.settings.OfdmLayout;
import dev.tyto.radar.simulate.scene.Scene;
import java.util.SplittableRandom;

/** Data on every carrier, without pilots. */
record OfdmTransmitter(Scene.Ofdm ofdm, SplittableRandom random) implements Transmitter {
  @Override
  public Grid grid() {
    OfdmLayout layout = ofdm.layout();
    return new Grid(layout.carriers(), layout.carriers() / 2, ofdm.rateHz() / layout.fftSize());
  }

  @Override
  public Block next(Row cells) {
    OfdmLayout layout = ofdm.layout();
    Transmitter.randomCells(layout.constellation(), random, cells, layout.carriers());
    return new Block(
        (layout.fftSize() + layout.prefix()) / ofdm.rateHz(), layout.prefix() / ofdm.rateHz());
  }
}
