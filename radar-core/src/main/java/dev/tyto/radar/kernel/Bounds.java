package dev.tyto.radar.kernel;

/**
 * Each vector kernel checks here, once, all that it will touch. The launcher switches off the
 * Vector API's own check of every load, store and shuffle, which takes up to a third of the FFT's
 * time.
 */
public final class Bounds {
  /** Nine of these can be added without an overflow. */
  private static final int MAX_INDEX = (1 << 27) - 1;

  private Bounds() {}

  /**
   * The index itself, in a way that shows the JIT its range. Sums of such indices cannot overflow,
   * so it forms an address from them in fewer steps.
   */
  public static int index(int index) {
    return index & MAX_INDEX;
  }

  /** The same for a place so far after another. */
  public static int index(int first, int offset) {
    return (first & MAX_INDEX) + (offset & MAX_INDEX);
  }

  /** For a kernel that takes this row's places through {@link #index}. */
  public static void checkIndices(Row a, Row b) {
    require(Math.max(a.values.length, b.values.length) <= MAX_INDEX);
  }

  /** For a loop over these places, in whole vectors. */
  public static void check(int from, int to, Row row) {
    checkVectors(from, to, row.length());
  }

  public static void check(int from, int to, Row a, Row b) {
    checkVectors(from, to, Math.min(a.length(), b.length()));
  }

  public static void check(int from, int to, float[] array) {
    checkVectors(from, to, array.length);
  }

  private static void checkVectors(int from, int to, int length) {
    require((to - from) % Lanes.COUNT == 0);
    check(from, to, length);
  }

  public static void check(long from, long to, int length) {
    require(0 <= from && from <= to && to <= length);
  }

  public static void require(boolean fits) {
    if (!fits) {
      throw new IllegalArgumentException("A kernel would reach beyond its arrays.");
    }
  }
}
