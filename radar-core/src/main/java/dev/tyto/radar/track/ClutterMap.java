package dev.tyto.radar.track;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.TreeMap;

/**
 * What a site has shown of plots that belong to no aircraft, by range and range rate: roads,
 * turbines and interference. Immutable.
 */
final class ClutterMap {
  static final ClutterMap EMPTY = new ClutterMap(0, new TreeMap<>());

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
  private final TreeMap<Integer, Float> counts;

  private ClutterMap(double looks, TreeMap<Integer, Float> counts) {
    this.looks = looks;
    this.counts = counts;
  }

  /** After a CPI that left these plots unexplained. */
  ClutterMap then(List<Plot> plots) {
    TreeMap<Integer, Float> next = new TreeMap<>(counts);
    next.replaceAll((bin, count) -> MEMORY * count);
    next.values().removeIf(count -> count < MIN_COUNT);
    plots.forEach(plot -> next.merge(bin(plot.rangeM(), plot.rateMps()), 1f, Float::sum));
    return new ClutterMap(MEMORY * looks + 1, next);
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
      for (int bin = row - 1; bin <= row + 1; bin++) {
        sum += counts.getOrDefault(bin, 0f);
      }
    }
    return sum;
  }

  private static int bin(double rangeM, double rateMps) {
    return (short) Math.floor(rangeM / BIN_M) * RATE_BINS
        + (int) Math.floor(rateMps / BIN_MPS) % (RATE_BINS / 2);
  }

  int bytes() {
    return Double.BYTES + Integer.BYTES + counts.size() * (Integer.BYTES + Float.BYTES);
  }

  void write(ByteBuffer out) {
    out.putDouble(looks).putInt(counts.size());
    counts.forEach((bin, count) -> out.putInt(bin).putFloat(count));
  }

  static ClutterMap read(ByteBuffer in) {
    double looks = in.getDouble();
    TreeMap<Integer, Float> counts = new TreeMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      counts.put(in.getInt(), in.getFloat());
    }
    return new ClutterMap(looks, counts);
  }
}
