package dev.tyto.radar.signal;

import java.util.Random;

/** Rows for tests. */
public final class Rows {
  private Rows() {}

  /** Gaussian, with a power of 1. */
  public static Row noise(int count, Random random) {
    Row row = new Row(count);
    for (int n = 0; n < row.length(); n++) {
      row.set(n, new Complex(random.nextGaussian(), random.nextGaussian()).times(Math.sqrt(0.5)));
    }
    return row;
  }

  public static double distance(Row a, Row b) {
    double worst = 0;
    for (int n = 0; n < a.length(); n++) {
      worst = Math.max(worst, a.get(n).minus(b.get(n)).abs());
    }
    return worst;
  }
}
