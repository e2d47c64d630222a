package dev.tyto.radar.simulate.broadcast;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import java.util.SplittableRandom;

/** Complex noise of unit power: Box and Muller's radius and angle, each drawn from a table. */
public final class Gaussian {
  /** The strongest of this many radii is 9.9 dB over the mean power. */
  private static final int RADII = 1 << 13;

  private static final int ANGLES = 1 << 10;
  private static final float[] RADIUS = new float[RADII];
  private static final Row ANGLE = new Row(ANGLES);

  static {
    for (int i = 0; i < RADII; i++) {
      RADIUS[i] = (float) Math.sqrt(-StrictMath.log((i + 0.5) / RADII));
    }
    for (int i = 0; i < ANGLES; i++) {
      ANGLE.set(i, Complex.turn((double) i / ANGLES));
    }
  }

  private Gaussian() {}

  public static void addTo(Row row, int count, SplittableRandom random) {
    for (int i = 0; i < count; i++) {
      int bits = random.nextInt();
      float radius = RADIUS[bits & (RADII - 1)];
      int angle = bits >> 16 & (ANGLES - 1);
      row.add(i, radius * ANGLE.re(angle), radius * ANGLE.im(angle));
    }
  }
}
