package dev.tyto.radar.kernel.fit;

/**
 * How the tiles along one axis of a region answer a unit echo that lies x cells from its centre.
 *
 * <p>Along time, tile i of M ideally answers exp(+i2πx(i − (M − 1)/2)/M), and along frequency the
 * same with a minus sign. Real tiles are uneven and have a width, and the clutter fit has taken a
 * part of every slow echo. So the true answer is given as a Taylor series: Σₖ c[i·terms + k] xᵏ,
 * good for |x| ≤ {@link #VALID_CELLS}.
 */
@SuppressWarnings("ArrayRecordComponent")
public record AxisResponse(int tiles, int terms, double[] re, double[] im) {
  public static final double VALID_CELLS = 2.5;

  /** With so many, the series' error there is below −80 dB. */
  public static final int TERMS = 28;
}
