package dev.tyto.radar.kernel;

import dev.tyto.radar.domain.Complex;

/** The plain twin of {@link VectorRowKernels}. */
final class PlainRowKernels implements RowKernels {

  @Override
  public void multiply(Row a, Row b, Row out) {
    for (int n = 0; n < out.length(); n++) {
      out.set(n, a.re(n) * b.re(n) - a.im(n) * b.im(n), a.re(n) * b.im(n) + a.im(n) * b.re(n));
    }
  }

  @Override
  public void multiplyConj(Row a, int from, Row b, Row out) {
    for (int n = 0; n < out.length(); n++) {
      out.set(
          n,
          a.re(from + n) * b.re(n) + a.im(from + n) * b.im(n),
          a.im(from + n) * b.re(n) - a.re(from + n) * b.im(n));
    }
  }

  @Override
  public void weigh(Row a, float[] weights, Row out) {
    for (int n = 0; n < out.length(); n++) {
      out.set(n, a.re(n) * weights[n], a.im(n) * weights[n]);
    }
  }

  @Override
  public void scale(Row a, Complex factor, Row out) {
    for (int n = 0; n < out.length(); n++) {
      out.set(n, a.get(n).times(factor));
    }
  }

  @Override
  public void addScaled(Row a, int from, Complex factor, Row out) {
    for (int n = 0; n < out.length(); n++) {
      out.set(n, out.get(n).plus(a.get(from + n).times(factor)));
    }
  }

  @Override
  public void addProduct(Row a, int from, Row b, Row out, int at) {
    for (int n = 0; n < b.length(); n++) {
      out.set(at + n, out.get(at + n).plus(a.get(from + n).times(b.get(n))));
    }
  }

  @Override
  public Moments moments(Row a, Row b, float[] weights, int from, int to) {
    double re = 0;
    double im = 0;
    double first = 0;
    double second = 0;
    for (int n = from; n < to; n++) {
      re += weights[n] * ((double) a.re(n) * b.re(n) + (double) a.im(n) * b.im(n));
      im += weights[n] * ((double) a.im(n) * b.re(n) - (double) a.re(n) * b.im(n));
      first += weights[n] * a.power(n);
      second += weights[n] * b.power(n);
    }
    return new Moments(new Complex(re, im), first, second);
  }

  @Override
  public void addPower(Row a, int from, float factor, float[] out) {
    for (int n = 0; n < out.length; n++) {
      out[n] += factor * (float) a.power(from + n);
    }
  }

  @Override
  public void store(
      Row a, int from, float gain, Row out, int at, int count, float[] powers, boolean added) {
    for (int n = 0; n < count; n++) {
      out.set(at + n, gain * a.re(from + n), gain * a.im(from + n));
      powers[at + n] = (added ? powers[at + n] : 0) + (float) out.power(at + n);
    }
  }

  @Override
  public void raise(float[] a, int from, float[] out) {
    for (int n = 0; n < out.length; n++) {
      out[n] = Math.max(out[n], a[from + n]);
    }
  }

  @Override
  public void rotate(Row a, Tone tone, Row out) {
    Complex step = Complex.turn(tone.cyclesPerStep());
    double re = tone.first().re();
    double im = tone.first().im();
    for (int n = 0; n < out.length(); n++) {
      Complex value = new Complex(re, im);
      out.set(n, a.get(n).times(value));
      re = value.times(step).re();
      im = value.times(step).im();
    }
  }

  @Override
  public Complex dot(Row a, Row b, int from, int to) {
    double re = 0;
    double im = 0;
    for (int n = from; n < to; n++) {
      re += a.re(n) * b.re(n) + a.im(n) * b.im(n);
      im += a.im(n) * b.re(n) - a.re(n) * b.im(n);
    }
    return new Complex(re, im);
  }

  @Override
  public double sum(float[] a, int from, int to) {
    double sum = 0;
    for (int n = from; n < to; n++) {
      sum += a[n];
    }
    return sum;
  }

  @Override
  public int nextAbove(float[] a, int from, float level) {
    int n = from;
    while (n < a.length && !(a[n] > level)) {
      n++;
    }
    return n;
  }
}
