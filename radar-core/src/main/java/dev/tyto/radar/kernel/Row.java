package dev.tyto.radar.kernel;

import dev.tyto.radar.domain.Complex;

/**
 * Complex floats, with the two parts in separate arrays. The length is a multiple of {@link #STEP},
 * so that no kernel needs a loop for left-over elements. The arrays may be longer.
 */
public final class Row {
  /** The most lanes that a kernel uses. */
  public static final int STEP = 16;

  private static final int PAGE_FLOATS = 1024;

  /**
   * Arrays that lie whole pages apart would fight over a few cache sets, so those get this more.
   */
  private static final int STAGGER = 9 * STEP;

  private static final float[] ZEROS = new float[PAGE_FLOATS];

  public final float[] re;
  public final float[] im;
  private final int length;

  /** Zeros, at least that many. */
  public Row(int count) {
    length = padded(count);
    re = new float[length % PAGE_FLOATS == 0 ? length + STAGGER : length];
    im = new float[re.length];
  }

  private Row(float[] re, float[] im, int length) {
    this.re = re;
    this.im = im;
    this.length = length;
  }

  public static int padded(int count) {
    return (count + STEP - 1) / STEP * STEP;
  }

  public int length() {
    return length;
  }

  public Complex get(int index) {
    return new Complex(re[index], im[index]);
  }

  public void set(int index, Complex value) {
    re[index] = (float) value.re();
    im[index] = (float) value.im();
  }

  public double power(int index) {
    return (double) re[index] * re[index] + (double) im[index] * im[index];
  }

  public void clear() {
    clear(0, length());
  }

  public void clear(int from, int to) {
    clear(re, from, to);
    clear(im, from, to);
  }

  /** Copying zeros is several times as fast as Java 17's loop that fills. */
  public static void clear(float[] values, int from, int to) {
    for (int at = from; at < to; at += ZEROS.length) {
      System.arraycopy(ZEROS, 0, values, at, Math.min(ZEROS.length, to - at));
    }
  }

  public void copyTo(int from, Row target, int at, int count) {
    System.arraycopy(re, from, target.re, at, count);
    System.arraycopy(im, from, target.im, at, count);
  }

  /** Copies as {@link #copyTo} does, from a circular row: {@code from} may be negative. */
  public void unwrapTo(int from, Row target, int count) {
    for (int done = 0; done < count; ) {
      int source = Math.floorMod(from + done, length());
      int run = Math.min(count - done, length() - source);
      copyTo(source, target, done, run);
      done += run;
    }
  }

  /** The same memory, as a row of the first elements alone. */
  public Row head(int count) {
    Bounds.check(0, padded(count), length);
    return new Row(re, im, padded(count));
  }

  /** The same memory with the parts exchanged: i·conj(x). */
  public Row swapped() {
    return new Row(im, re, length);
  }
}
