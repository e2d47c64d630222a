package dev.tyto.radar.domain;

import java.util.List;

/** Complex numbers, as two arrays of one length. */
@SuppressWarnings("ArrayRecordComponent")
public record ComplexVector(double[] re, double[] im) {
  public ComplexVector(int length) {
    this(new double[length], new double[length]);
  }

  public int length() {
    return re.length;
  }

  public static ComplexVector of(List<Complex> values) {
    return new ComplexVector(
        values.stream().mapToDouble(Complex::re).toArray(),
        values.stream().mapToDouble(Complex::im).toArray());
  }

  public Complex get(int i) {
    return new Complex(re[i], im[i]);
  }

  public void set(int i, Complex value) {
    re[i] = value.re();
    im[i] = value.im();
  }

  /** Σ this[from + i] · conj(other[i]), over the other's length. */
  public Complex dot(int from, ComplexVector other) {
    double sumRe = 0;
    double sumIm = 0;
    for (int i = 0; i < other.length(); i++) {
      sumRe += re[from + i] * other.re[i] + im[from + i] * other.im[i];
      sumIm += im[from + i] * other.re[i] - re[from + i] * other.im[i];
    }
    return new Complex(sumRe, sumIm);
  }

  /** |v[i]|². */
  public double power(int i) {
    return re[i] * re[i] + im[i] * im[i];
  }

  /** ‖v‖². */
  public double energy() {
    double sum = 0;
    for (int i = 0; i < re.length; i++) {
      sum += power(i);
    }
    return sum;
  }

  /** Multiplies entry i in place. */
  public void multiply(int i, double byRe, double byIm) {
    double product = re[i] * byRe - im[i] * byIm;
    im[i] = re[i] * byIm + im[i] * byRe;
    re[i] = product;
  }

  /** A scaled copy. */
  public ComplexVector times(double factor) {
    ComplexVector scaled = new ComplexVector(re.length);
    for (int i = 0; i < re.length; i++) {
      scaled.re[i] = factor * re[i];
      scaled.im[i] = factor * im[i];
    }
    return scaled;
  }

  /** Becomes exp(i2π · cells · (i − (n − 1)/2)/n): a tone whose phase is zero at the middle. */
  public void setTone(double cells) {
    int n = re.length;
    double halfStep = Math.PI * cells / n;
    double cos = StrictMath.cos(halfStep);
    double sin = StrictMath.sin(halfStep);
    double stepRe = cos * cos - sin * sin;
    double stepIm = 2 * cos * sin;
    double nowRe = n % 2 == 0 ? cos : 1;
    double nowIm = n % 2 == 0 ? sin : 0;
    for (int i = n / 2; i < n; i++) {
      re[i] = nowRe;
      re[n - 1 - i] = nowRe;
      im[n - 1 - i] = -nowIm;
      im[i] = nowIm;
      double nextRe = nowRe * stepRe - nowIm * stepIm;
      nowIm = nowRe * stepIm + nowIm * stepRe;
      nowRe = nextRe;
    }
  }

  /**
   * Adds α[e] · time[m] · frequency[n] to each cell of each element's grid, which lie end to end.
   */
  public void addProduct(ComplexVector alpha, ComplexVector time, ComplexVector frequency) {
    for (int e = 0, at = 0; e < alpha.length(); e++) {
      for (int n = 0; n < frequency.length(); n++) {
        double gainRe = alpha.re[e] * frequency.re[n] - alpha.im[e] * frequency.im[n];
        double gainIm = alpha.re[e] * frequency.im[n] + alpha.im[e] * frequency.re[n];
        for (int m = 0; m < time.length(); m++, at++) {
          re[at] += gainRe * time.re[m] - gainIm * time.im[m];
          im[at] += gainRe * time.im[m] + gainIm * time.re[m];
        }
      }
    }
  }
}
