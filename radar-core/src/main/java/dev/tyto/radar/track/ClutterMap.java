package dev.tyto.radar.track;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * What a site has shown of plots that belong to no aircraft, by range and range rate: roads,
 * turbines and interference. Immutable.
 */
final class ClutterMap {
  static final ClutterMap EMPTY = new ClutterMap(0, new int[0], new float[0]);

  /** A place is judged by the 3 × 3 bins round it: a stretch of road, with its spread of speeds. */
  private static final double BIN_M = 500;

  private static final double BIN_MPS = 25;
  private static final int RATE_BINS = 1 << 10;

  /** A CPI's weight falls by 1/e over 40 more, and a bin is forgotten below this count. */
  private static final float MEMORY = 1 - 1f / 40;

  private static final float MIN_COUNT = 0.1f;

  /** More plots than this round one place, in every CPI, are not aircraft. */
  private static final double CROWD = 4;

  private final double looks;

  /** In rising order, each with its count. */
  private final int[] bins;

  private final float[] counts;

  private ClutterMap(double looks, int[] bins, float[] counts) {
    this.looks = looks;
    this.bins = bins;
    this.counts = counts;
  }

  /** After a CPI that left these plots unexplained. */
  ClutterMap then(List<Plot> plots) {
    int[] added =
        plots.stream().mapToInt(plot -> bin(plot.rangeM(), plot.rateMps())).sorted().toArray();
    int[] nextBins = new int[bins.length + added.length];
    float[] nextCounts = new float[nextBins.length];
    int size = 0;
    for (int old = 0, fresh = 0; old < bins.length || fresh < added.length; ) {
      boolean known = old < bins.length && (fresh == added.length || bins[old] <= added[fresh]);
      int bin = known ? bins[old] : added[fresh];
      float faded = known ? MEMORY * counts[old++] : 0;
      float count = faded < MIN_COUNT ? 0 : faded;
      for (; fresh < added.length && added[fresh] == bin; fresh++) {
        count++;
      }
      if (count > 0) {
        nextBins[size] = bin;
        nextCounts[size++] = count;
      }
    }
    return new ClutterMap(
        MEMORY * looks + 1, Arrays.copyOf(nextBins, size), Arrays.copyOf(nextCounts, size));
  }

  /** Per CPI, m and m/s, without so many plots of the asker's own. */
  double density(double rangeM, double rateMps, double own) {
    return Math.max(0, count(rangeM, rateMps) - own) / Math.max(1, looks) / (9 * BIN_M * BIN_MPS);
  }

  /** Whether no track may start here. One that has started elsewhere flies through. */
  boolean isCrowded(double rangeM, double rateMps) {
    return count(rangeM, rateMps) > CROWD * Math.max(1, looks);
  }

  private double count(double rangeM, double rateMps) {
    int middle = bin(rangeM, rateMps);
    double sum = 0;
    for (int row = middle - RATE_BINS; row <= middle + RATE_BINS; row += RATE_BINS) {
      int found = Arrays.binarySearch(bins, row - 1);
      for (int i = found < 0 ? -found - 1 : found; i < bins.length && bins[i] <= row + 1; i++) {
        sum += counts[i];
      }
    }
    return sum;
  }

  private static int bin(double rangeM, double rateMps) {
    return (short) Math.floor(rangeM / BIN_M) * RATE_BINS
        + (int) Math.floor(rateMps / BIN_MPS) % (RATE_BINS / 2);
  }

  int bytes() {
    return Double.BYTES + Integer.BYTES + bins.length * (Integer.BYTES + Float.BYTES);
  }

  void write(ByteBuffer out) {
    out.putDouble(looks).putInt(bins.length);
    for (int i = 0; i < bins.length; i++) {
      out.putInt(bins[i]).putFloat(counts[i]);
    }
  }

  static ClutterMap read(ByteBuffer in) {
    double looks = in.getDouble();
    int size = in.getInt();
    if (size < 0 || size > in.remaining() / (Integer.BYTES + Float.BYTES)) {
      throw new BufferUnderflowException();
    }
    int[] bins = new int[size];
    float[] counts = new float[size];
    for (int i = 0; i < size; i++) {
      bins[i] = in.getInt();
      counts[i] = in.getFloat();
    }
    return new ClutterMap(looks, bins, counts);
  }
}
