package dev.tyto.radar.kernel;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.jvm.CacheLine;
import java.util.Arrays;

/**
 * Complex floats: the real parts side by side, and the imaginary parts likewise. The length is a
 * multiple of {@link #STEP}, so that no kernel needs a loop for left-over elements.
 */
public final class Row {
  /** The most lanes that a kernel uses. */
  public static final int STEP = 16;

  private static final int PAGE_FLOATS = 1024;

  /** Parts that lie whole pages apart would fight over a few cache sets, so those get this gap. */
  private static final int STAGGER = 9 * STEP;

  private static final float[] ZEROS = new float[PAGE_FLOATS];

  /** For kernels: both parts, and the index at which each begins. */
  public final float[] values;

  public final int re;
  public final int im;

  private final int length;

  /** Zeros, at least that many. */
  public Row(int count) {
    this(room(floats(count)), count);
  }

  /** In a {@link #room}, whatever that holds, and on its cache lines. */
  public Row(float[] room, int count) {
    this(room, CacheLine.first(room), count);
  }

  /** In the {@link #floats} from this place on. */
  public Row(float[] room, int at, int count) {
    this(room, at, at + padded(count) + gap(padded(count)), padded(count));
    Bounds.check(re, (long) im + length, room.length);
  }

  Row(float[] values, int re, int im, int length) {
    this.values = values;
    this.re = re;
    this.im = im;
    this.length = length;
  }

  /** Memory for rows that take so many floats in all. */
  public static float[] room(int floats) {
    return new float[CacheLine.FLOATS + floats];
  }

  /**
   * What a row of this many takes. It is an odd number of cache lines, so that a column of rows
   * that lie side by side falls into all the cache's sets.
   */
  public static int floats(int count) {
    int length = padded(count);
    return (2 * length + gap(length)) | STEP;
  }

  private static int gap(int length) {
    return length > 0 && length % PAGE_FLOATS == 0 ? STAGGER : 0;
  }

  public static int padded(int count) {
    return (count + STEP - 1) / STEP * STEP;
  }

  public int length() {
    return length;
  }

  public float re(int index) {
    return values[re + index];
  }

  public float im(int index) {
    return values[im + index];
  }

  public Complex get(int index) {
    return new Complex(re(index), im(index));
  }

  public void set(int index, float real, float imaginary) {
    values[re + index] = real;
    values[im + index] = imaginary;
  }

  public void set(int index, Complex value) {
    set(index, (float) value.re(), (float) value.im());
  }

  public void add(int index, float real, float imaginary) {
    values[re + index] += real;
    values[im + index] += imaginary;
  }

  public double power(int index) {
    double real = values[re + index];
    double imaginary = values[im + index];
    return real * real + imaginary * imaginary;
  }

  /** A copy of the real parts. */
  public float[] reals() {
    return Arrays.copyOfRange(values, re, re + length);
  }

  /** Gives the first so many these real parts, and leaves their imaginary parts. */
  public void setReals(float[] reals, int count) {
    Bounds.check(0, count, length);
    System.arraycopy(reals, 0, values, re, count);
  }

  public void fill(int from, int to, Complex value) {
    Bounds.check(from, to, length);
    Arrays.fill(values, re + from, re + to, (float) value.re());
    Arrays.fill(values, im + from, im + to, (float) value.im());
  }

  public void clear() {
    clear(0, length());
  }

  public void clear(int from, int to) {
    Bounds.require(from >= 0 && to <= length);
    clear(values, re + from, re + to);
    clear(values, im + from, im + to);
  }

  /** Copying zeros is several times as fast as Java 17's loop that fills. */
  public static void clear(float[] values, int from, int to) {
    for (int at = from; at < to; at += ZEROS.length) {
      System.arraycopy(ZEROS, 0, values, at, Math.min(ZEROS.length, to - at));
    }
  }

  public void copyTo(int from, Row target, int at, int count) {
    Bounds.check(from, (long) from + count, length);
    Bounds.check(at, (long) at + count, target.length);
    System.arraycopy(values, re + from, target.values, target.re + at, count);
    System.arraycopy(values, im + from, target.values, target.im + at, count);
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
    return slice(0, count);
  }

  /** The same memory, as a row of so many from this one on. */
  public Row slice(int from, int count) {
    Bounds.check(from, (long) from + padded(count), length);
    return new Row(values, re + from, im + from, padded(count));
  }

  /** The same memory with the parts exchanged: i·conj(x). */
  public Row swapped() {
    return new Row(values, im, re, length);
  }
}
