package dev.tyto.radar.kernel;

import dev.tyto.radar.domain.Complex;

/**
 * Arithmetic on rows. Unless a method has bounds of its own, it covers the whole length of its
 * output, which may also be one of its inputs.
 */
public interface RowKernels {

  /** out = a ∘ b. */
  void multiply(Row a, Row b, Row out);

  /** out[n] = a[from + n] · conj(b[n]). */
  void multiplyConj(Row a, int from, Row b, Row out);

  /** out = weights ∘ a. */
  void weigh(Row a, float[] weights, Row out);

  /** out = factor · a. */
  void scale(Row a, Complex factor, Row out);

  /** out[n] += factor · a[from + n]. */
  void addScaled(Row a, int from, Complex factor, Row out);

  /** out[at + n] += a[from + n] · b[n], over the length of b. */
  void addProduct(Row a, int from, Row b, Row out, int at);

  /** out[n] += factor · |a[from + n]|². */
  void addPower(Row a, int from, float factor, float[] out);

  /**
   * out[at + n] = gain · a[from + n] for so many n, a multiple of {@link Row#STEP}. The powers at
   * those places become its power, or gain it if that is {@code added}.
   */
  void store(
      Row a, int from, float gain, Row out, int at, int count, float[] powers, boolean added);

  /** out[n] = max(out[n], a[from + n]). */
  void raise(float[] a, int from, float[] out);

  /** out = a ∘ tone. */
  void rotate(Row a, Tone tone, Row out);

  /** Σ a[n] · conj(b[n]), between any bounds. */
  Complex dot(Row a, Row b, int from, int to);

  /** The weighted sums of a · conj(b), |a|² and |b|², between any bounds. */
  Moments moments(Row a, Row b, float[] weights, int from, int to);

  /** Σ a[n], between any bounds. */
  double sum(float[] a, int from, int to);

  /** The first index from here on whose value is over the level, or the length. */
  int nextAbove(float[] a, int from, float level);

  default void addScaled(Row a, Complex factor, Row out) {
    addScaled(a, 0, factor, out);
  }

  default Moments moments(Row a, Row b, float[] weights) {
    return moments(a, b, weights, 0, a.length());
  }

  default Complex dot(Row a, Row b) {
    return dot(a, b, 0, a.length());
  }

  default double energy(Row a) {
    return dot(a, a).re();
  }

  default Complex sum(Row a, int from, int to) {
    Bounds.check(from, to, a.length());
    return new Complex(
        sum(a.values, a.re + from, a.re + to), sum(a.values, a.im + from, a.im + to));
  }
}
