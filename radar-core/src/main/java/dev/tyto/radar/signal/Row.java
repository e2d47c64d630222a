package dev.tyto.radar.signal;

import java.util.Arrays;

/**
 * Complex floats, with the two parts in separate arrays. The length is a multiple of {@link #STEP},
 * so that no kernel needs a loop for left-over elements.
 */
public final class Row {
  /** The most lanes that a kernel uses. */
  public static final int STEP = 16;

  public final float[] re;
  public final float[] im;

  /** Zeros, at least that many. */
  public Row(int count) {
    this(new float[padded(count)], new float[padded(count)]);
  }

  private Row(float[] re, float[] im) {
    this.re = re;
    this.im = im;
  }

  public static int padded(int count) {
    return (count + STEP - 1) / STEP * STEP;
  }

  public int length() {
    return re.length;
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
    Arrays.fill(re, from, to, 0);
    Arrays.fill(im, from, to, 0);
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

  /** The same memory with the parts exchanged: i·conj(x). */
  Row swapped() {
    return new Row(im, re);
  }
}
