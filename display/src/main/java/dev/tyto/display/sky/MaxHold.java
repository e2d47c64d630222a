package dev.tyto.display.sky;

import dev.tyto.schemas.MapImage;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Each pixel's highest level over recent maps, on the grid of the first. */
public final class MaxHold {
  /** CPIs differ by a block or so. An axis that changes by more than this is a new setting. */
  private static final double SAME_SPAN_SHARE = 0.1;

  private final long sliceMillis;
  private final byte[][] slices;
  private @Nullable MapImage grid;
  private long slice;

  /** Holds this many slices of time, and forgets the oldest as a new one starts. */
  public MaxHold(int slices, long sliceMillis) {
    this.slices = new byte[slices][];
    this.sliceMillis = sliceMillis;
  }

  public void add(MapImage map) {
    long now = Math.floorDiv(map.getTime().toEpochMilli(), sliceMillis);
    if (grid == null || !fits(map, grid) || now < slice || now - slice >= slices.length) {
      grid = map;
      slice = now;
      Arrays.setAll(slices, i -> new byte[map.getLevels().remaining()]);
    }
    while (slice < now) {
      Arrays.fill(slices[Math.floorMod(++slice, slices.length)], (byte) 0);
    }
    raise(slices[Math.floorMod(slice, slices.length)], grid, map);
  }

  public Optional<MapImage> picture() {
    if (grid == null) {
      return Optional.empty();
    }
    byte[] peaks = new byte[slices[0].length];
    for (byte[] levels : slices) {
      for (int i = 0; i < peaks.length; i++) {
        peaks[i] = higher(peaks[i], levels[i]);
      }
    }
    return Optional.of(MapImage.newBuilder(grid).setLevels(ByteBuffer.wrap(peaks)).build());
  }

  /** The slices, and the map that gave the grid. */
  long bytes() {
    return grid == null ? 0 : (slices.length + 1L) * slices[0].length;
  }

  private static void raise(byte[] held, MapImage grid, MapImage map) {
    int[] columns = new int[map.getRangeBins()];
    Arrays.setAll(
        columns,
        i ->
            nearest(
                map.getFirstRangeM() + i * map.getRangeStepM() - grid.getFirstRangeM(),
                grid.getRangeStepM(),
                grid.getRangeBins()));
    ByteBuffer levels = map.getLevels().duplicate();
    byte[] line = new byte[columns.length];
    for (int row = 0; row < map.getDopplerBins(); row++) {
      double hz = map.getFirstDopplerHz() + row * map.getDopplerStepHz() - grid.getFirstDopplerHz();
      int start = grid.getRangeBins() * nearest(hz, grid.getDopplerStepHz(), grid.getDopplerBins());
      levels.get(line);
      for (int i = 0; i < line.length; i++) {
        held[start + columns[i]] = higher(held[start + columns[i]], line[i]);
      }
    }
  }

  private static byte higher(byte a, byte b) {
    return (byte) Math.max(a & 0xff, b & 0xff);
  }

  private static int nearest(double offset, double step, int bins) {
    return (int) Math.max(0, Math.min(bins - 1, Math.round(offset / step)));
  }

  private static boolean fits(MapImage a, MapImage b) {
    return Math.abs(a.getFrequencyHz() / b.getFrequencyHz() - 1) < 1e-3
        && isClose(a.getRangeStepM(), b.getRangeStepM())
        && isClose(a.getDopplerStepHz(), b.getDopplerStepHz())
        && isClose(a.getRangeBins(), b.getRangeBins())
        && isClose(a.getDopplerBins(), b.getDopplerBins());
  }

  private static boolean isClose(double a, double b) {
    return Math.abs(a - b) <= SAME_SPAN_SHARE * Math.abs(b);
  }
}
