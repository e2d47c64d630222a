package dev.tyto.radar.kernel.fft;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.kernel.Bounds;
import dev.tyto.radar.kernel.Row;

/**
 * An unscaled FFT in place, whose size is a power of two or three times one: by the vector kernel
 * where that covers it, and else by JTransforms. It owns a buffer, so keep one per thread.
 */
public final class Fft {
  /** The forward transform of one shape. */
  interface Plan {
    void forward(Row data);

    default void forward(Row a, int from, Row b, Row out) {
      ROWS.multiplyConj(a, from, b, out.head(b.length()));
      out.clear(b.length(), out.length());
      forward(out);
    }

    /** The same in a spare row, but without the last pass where so few bins are cheaper alone. */
    default Unfinished forward(Row a, int from, Row b, Row spare, int bins) {
      forward(a, from, b, spare);
      return new Unfinished(spare, 1);
    }
  }

  /** A transform that lacks a last pass of this radix. It serves until the next one. */
  record Unfinished(Row parts, int radix) {}

  /** Three quarters of a smaller power of two would fall off the vector path. */
  private static final int LEAST_TIGHT_SIZE = 48 * Row.STEP;

  /** It has a pass of each radix. */
  private static final int WARM_UP_SIZE = 2048;

  private static final int WARM_UP_ROUNDS = 12;

  private final int size;
  private final int total;
  private final Plan plan;

  public Fft(int size) {
    this(size, 1);
  }

  /** Transforms each column of a table that is stored line after line, each a row long. */
  public Fft(int size, int columns) {
    if (size < 4
        || Integer.bitCount(size % 3 == 0 ? size / 3 : size) != 1
        || columns < 1
        || (columns != 1 && columns % Row.STEP != 0)
        || (long) size * columns > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("There is no FFT of " + size + " by " + columns);
    }
    this.size = size;
    total = size * columns;
    plan =
        StockhamFft.covers(size, columns)
            ? new StockhamFft(size, columns)
            : new LibraryFft(size, columns);
  }

  /**
   * Has the JIT compile the passes, which takes half a second. Short transforms show it every
   * branch first, since it would compile a pass again for one that it had not seen.
   */
  public static void warmUp() {
    Row data = new Row(WARM_UP_SIZE);
    Fft small = new Fft(16 * Row.STEP);
    small.forward(data, 0, data.head(Row.STEP), data);
    small.forward(data, 0, data.head(small.size), data);
    Fft large = new Fft(WARM_UP_SIZE);
    for (int i = 0; i < WARM_UP_ROUNDS; i++) {
      large.forward(data);
    }
  }

  /** The least power of two that is not below this. */
  public static int sizeFor(double count) {
    return Integer.highestOneBit(Math.max(Row.STEP, (int) Math.ceil(count)) * 2 - 1);
  }

  /** The same, or three quarters of it where that is enough and quick. */
  public static int tightSizeFor(double count) {
    int less = sizeFor(count) / 4 * 3;
    return less >= count && less >= LEAST_TIGHT_SIZE ? less : sizeFor(count);
  }

  public int size() {
    return size;
  }

  /** X[k] = Σ x[t] exp(−i2πkt/size). */
  public void forward(Row data) {
    Bounds.check(0, total, data.length());
    plan.forward(data);
  }

  /**
   * The transform of a[from + t] · conj(b[t]), which is zero beyond the end of b. The output may be
   * either of them. That saves a pass over the data.
   */
  public void forward(Row a, int from, Row b, Row out) {
    Bounds.check(b.length(), total, out.length());
    plan.forward(a, from, b, out);
  }

  /** For {@link PrunedFft}. */
  Unfinished forward(Row a, int from, Row b, Row spare, int bins) {
    Bounds.check(b.length(), total, spare.length());
    return plan.forward(a, from, b, spare, bins);
  }

  /** x[t] = Σ X[k] exp(+i2πkt/size). */
  public void inverse(Row data) {
    forward(data.swapped());
  }
}
