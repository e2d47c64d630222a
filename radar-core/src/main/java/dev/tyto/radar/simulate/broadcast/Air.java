package dev.tyto.radar.simulate.broadcast;

import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.simulate.scene.Scene;
import java.util.SplittableRandom;

/** A broadcast as the receiver's clock and oscillator see it, at unit power density in its band. */
public interface Air {
  /**
   * The scene's own broadcast, from sample {@code first} on.
   *
   * @param keptSamples how far apart two reads may lie, from the start of one to the end of another
   */
  static Air of(Scene scene, long first, int keptSamples, SplittableRandom random) {
    return scene.broadcast() instanceof Scene.Fm fm
        ? new FmAir(new Multiplex(fm.programme(), random), scene.receiver(), first, keptSamples)
        : new OfdmAir(scene, first, keptSamples, random);
  }

  /** The width of what the receiver gets. */
  double bandwidthHz();

  /** Fills the row from this sample on. */
  void read(long first, Row out);
}
