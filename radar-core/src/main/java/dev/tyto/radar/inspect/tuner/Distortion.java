package dev.tyto.radar.inspect.tuner;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import java.util.Optional;

/**
 * A tuner that gives s + c·f(s) for s. With ŷ = h ∗ x, the residue y − ŷ then holds a·f(ŷ) from the
 * surveillance's tuner and −b·h ∗ f(x) from the reference's, and least squares give a and b. What
 * both tuners do alike to one and the same signal cancels: it is not seen, and costs nothing.
 *
 * @param levelDb of the worse tuner's distortion, against its signal
 * @param costDb how far the two together raise the floor
 */
public record Distortion(double levelDb, double costDb) {
  private static final int MAX_SAMPLES = 1 << 20;

  /**
   * A term must explain as much as so many samples of noise do. Chance explains one, or a few in a
   * narrow band.
   */
  private static final double MIN_EXPLAINED_SAMPLES = 100;

  /**
   * E|s|⁴/(E|s|²)², which is 1 for FM and 2 for OFDM. Compression does not distort a steady
   * envelope, whose cube holds only the noise.
   */
  private static final double MIN_KURTOSIS = 1.5;

  /** The shapes f. */
  enum Shape {
    /** conj(s), from a mixer whose I and Q are not quite alike. */
    MIRROR,
    /** s·|s|², less the part of it that is only a change of gain. */
    CUBE;

    /** Returns false if this signal cannot show it. */
    boolean apply(Row s, Row out) {
      double second = 0;
      double fourth = 0;
      for (int n = 0; n < s.length(); n++) {
        second += s.power(n);
        fourth += s.power(n) * s.power(n);
      }
      for (int n = 0; n < s.length(); n++) {
        out.set(n, this == MIRROR ? s.get(n).conj() : s.get(n).times(s.power(n) - fourth / second));
      }
      return this == MIRROR || fourth * s.length() > MIN_KURTOSIS * second * second;
    }
  }

  static Optional<Distortion> fit(StaticPaths paths, Shape shape) {
    int size = paths.size();
    Row x = new Row(size);
    Row residue = new Row(size);
    Row own = new Row(size);
    Row passed = new Row(size);
    Sums sums = new Sums();
    for (int segment = 0; segment < Math.min(paths.segments(), 2 * MAX_SAMPLES / size); segment++) {
      paths.read(segment * size / 2, x, residue);
      if (shape.apply(x, passed)) {
        paths.filter(passed);
        paths.filter(x);
        shape.apply(x, own);
        ROWS.addScaled(x, Complex.real(-1), residue);
        sums.add(x, residue, own, passed, size / 4, 3 * size / 4);
      }
    }
    return sums.solve();
  }

  /** The normal equations of e ≈ a·u + b·v. */
  private static final class Sums {
    private int count;
    private double signal;
    private double ee;
    private double uu;
    private double vv;
    private Complex eu = Complex.ZERO;
    private Complex ev = Complex.ZERO;
    private Complex vu = Complex.ZERO;

    void add(Row model, Row e, Row u, Row v, int from, int to) {
      count += to - from;
      signal += ROWS.dot(model, model, from, to).re();
      ee += ROWS.dot(e, e, from, to).re();
      uu += ROWS.dot(u, u, from, to).re();
      vv += ROWS.dot(v, v, from, to).re();
      eu = eu.plus(ROWS.dot(e, u, from, to));
      ev = ev.plus(ROWS.dot(e, v, from, to));
      vu = vu.plus(ROWS.dot(v, u, from, to));
    }

    /**
     * Without multipath u and v are the same, so both are fitted only if that explains more than
     * one does.
     */
    Optional<Distortion> solve() {
      double least = MIN_EXPLAINED_SAMPLES * ee / count;
      double explained = Math.max(eu.power() / uu, ev.power() / vv);
      double worse = explained;
      double determinant = uu * vv - vu.power();
      Complex a = eu.times(vv).minus(ev.times(vu)).times(1 / determinant);
      Complex b = ev.times(uu).minus(eu.timesConj(vu)).times(1 / determinant);
      double byBoth = a.timesConj(eu).re() + b.timesConj(ev).re();
      if (byBoth > explained + least && byBoth < ee) {
        explained = byBoth;
        worse = Math.max(a.power() * uu, b.power() * vv);
      }
      return explained > least
          ? Optional.of(
              new Distortion(
                  Levels.decibels(worse / signal), Levels.decibels(ee / (ee - explained))))
          : Optional.empty();
    }
  }
}
