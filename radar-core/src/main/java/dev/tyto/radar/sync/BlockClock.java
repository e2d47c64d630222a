package dev.tyto.radar.sync;

/** Follows the blocks' positions: a weighted straight line through the recent measurements. */
public final class BlockClock {
  /** A measurement's weight falls by 1/e over 64 blocks, so a wandering clock is followed. */
  private static final double MEMORY = 1 - 1.0 / 64;

  private final Timing timing;
  private double weights;
  private double sumX;
  private double sumXx;
  private double sumY;
  private double sumXy;

  /**
   * Starts on the line that acquisition found.
   *
   * @param span how many of the broadcast's samples acquisition looked at
   * @param weight of a measurement as good as acquisition's
   */
  public BlockClock(Timing timing, double span, double weight) {
    this.timing = timing;
    add(0, 0, weight);
    add(span, 0, weight);
  }

  /** The same line, to be carried on in the other direction. */
  public BlockClock copy() {
    BlockClock copy = new BlockClock(timing, 0, 0);
    copy.weights = weights;
    copy.sumX = sumX;
    copy.sumXx = sumXx;
    copy.sumY = sumY;
    copy.sumXy = sumXy;
    return copy;
  }

  /** Of the block that starts this many of the broadcast's samples after block 0. */
  public double position(double start) {
    return timing.position() + timing.ratio() * start + deviation(start);
  }

  public double ratio() {
    return timing.ratio() + slope();
  }

  /** Takes in that this block came so many samples after its {@link #position}. */
  public void observe(double start, double lateSamples, double weight) {
    add(start, deviation(start) + lateSamples, weight);
  }

  private void add(double x, double y, double weight) {
    weights = MEMORY * weights + weight;
    sumX = MEMORY * sumX + weight * x;
    sumXx = MEMORY * sumXx + weight * x * x;
    sumY = MEMORY * sumY + weight * y;
    sumXy = MEMORY * sumXy + weight * x * y;
  }

  private double deviation(double x) {
    return (sumY + slope() * (weights * x - sumX)) / weights;
  }

  private double slope() {
    double spread = weights * sumXx - sumX * sumX;
    return spread > 0 ? (weights * sumXy - sumX * sumY) / spread : 0;
  }
}
