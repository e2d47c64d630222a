package dev.tyto.radar.inspect.measure;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Moments;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;

/** Compares short runs of two channels, each without its own mean. */
final class Likeness {
  private final int length;
  private final Row a;
  private final Row b;

  Likeness(int length, Workspace space) {
    this.length = length;
    a = space.unclearedRow(length);
    b = space.unclearedRow(length);
  }

  Moments moments(Channel first, int fromFirst, Channel second, int fromSecond) {
    first.read(fromFirst, length, a);
    second.read(fromSecond, length, b);
    Complex sumA = ROWS.sum(a, 0, length);
    Complex sumB = ROWS.sum(b, 0, length);
    return new Moments(
        ROWS.dot(a, b).minus(sumA.timesConj(sumB).times(1.0 / length)),
        ROWS.energy(a) - sumA.power() / length,
        ROWS.energy(b) - sumB.power() / length);
  }

  /** The size of the correlation coefficient; 0 for silence, and for what is not a number. */
  static double of(Moments moments) {
    double size = moments.cross().abs() / Math.sqrt(moments.first() * moments.second());
    return Double.isFinite(size) ? size : 0;
  }
}
