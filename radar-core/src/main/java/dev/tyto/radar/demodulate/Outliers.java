package dev.tyto.radar.demodulate;

/**
 * The sparse error term at full size, as the Huber loss that it amounts to: a cell far above the
 * noise is shortened, and a block far above it counts for less. A level is a block's residual power
 * over the usual one.
 */
public final class Outliers {
  /** Noise passes 3.5 σ in one cell of 200,000. */
  private static final double CELL_POWER = 3.5 * 3.5;

  /** Targets that beat with each other move a block's level by less than this. */
  private static final double BLOCK_POWER = 2;

  private Outliers() {}

  public static double weight(double level) {
    return level > BLOCK_POWER ? BLOCK_POWER / level : 1;
  }

  public static float limit(double level) {
    return (float) (CELL_POWER * Math.max(1, level));
  }
}
