package dev.tyto.radar.solver;

import java.util.List;

/**
 * One path: α·exp(i2π(x·m′/M − y·n′/N)), with m′ and n′ counted from the middle of the grid.
 *
 * @param x Doppler in cells, M·φ
 * @param y delay in cells, N·ψ
 */
public record Atom(double x, double y, double re, double im) {
  /** An atom whose amplitude is still to be found. */
  public static Atom at(double x, double y) {
    return new Atom(x, y, 0, 0);
  }

  public double magnitude() {
    return Math.sqrt(re * re + im * im);
  }

  /** The equivalent position within half a period of zero. */
  public static double wrap(double cells, int period) {
    return cells - period * Math.rint(cells / period);
  }

  /** The atoms' sum on a grid. */
  public static ComplexVector sum(List<Atom> atoms, int blocks, int carriers) {
    ComplexVector z = new ComplexVector(blocks * carriers);
    ComplexVector time = new ComplexVector(blocks);
    ComplexVector frequency = new ComplexVector(carriers);
    for (Atom atom : atoms) {
      time.setTone(atom.x);
      frequency.setTone(-atom.y);
      z.addProduct(atom.re, atom.im, time, frequency);
    }
    return z;
  }
}
