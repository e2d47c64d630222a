package dev.tyto.radar.kernel.fit;

import static dev.tyto.radar.kernel.fit.PathModel.SHAPES;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.matrix.ComplexMatrix;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;
import org.jspecify.annotations.Nullable;

/** Re(JᴴJ)·step = Re(Jᴴ·residual), for the Jacobian J of some paths. Not thread-safe. */
final class NormalEquations {

  /** Of a path's unknowns, so many touch any one element. */
  static final int COLUMNS = 5;

  /** A prior of about a cell keeps a position defined where the data say nothing of it. */
  private static final double POSITION_INFORMATION = 0.5;

  /** Keeps the matrix positive in spite of rounding. */
  private static final double MIN_DAMPING = 1e-12;

  /** Of each path, in this order: each amplitude's two parts, Doppler, delay and drift. */
  final int unknowns;

  /** How many of them are the amplitudes'. */
  private final int parts;

  private final PathModel model;
  private final double ridge;
  private final @Nullable PairPrior prior;
  private final ComplexMatrix shapes = new ComplexMatrix();
  private final ComplexMatrix adjoint = new ComplexMatrix();
  private final ComplexMatrix gram = new ComplexMatrix();
  private final DMatrixRMaj normal = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj damped = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj gradient = new DMatrixRMaj(0, 1);
  private final LinearSolverChol_DDRM cholesky =
      new LinearSolverChol_DDRM(new CholeskyDecompositionInner_DDRM(true));

  NormalEquations(PathModel model, double ridge, @Nullable PairPrior prior) {
    this.prior = prior;
    this.model = model;
    this.ridge = ridge;
    parts = 2 * model.elements;
    unknowns = parts + 3;
  }

  void linearise(List<Path> paths, ComplexVector residual) {
    multiplyShapes(paths, residual);
    int size = unknowns * paths.size();
    normal.reshape(size, size);
    gradient.reshape(size, 1);
    normal.zero();
    gradient.zero();
    for (int e = 0; e < model.elements; e++) {
      addElement(paths, e);
    }
    addPriors(paths);
    if (prior != null) {
      prior.addTo(paths, normal, gradient);
    }
  }

  /** On one element, a column of J is a shape times a factor: 1, i, and α for the derivatives. */
  private void addElement(List<Path> paths, int e) {
    int columns = COLUMNS * paths.size();
    int[] unknown = new int[columns];
    int[] shape = new int[columns];
    ComplexVector factor = new ComplexVector(columns);
    for (int i = 0; i < columns; i++) {
      int kind = i % COLUMNS;
      unknown[i] = i / COLUMNS * unknowns + (kind < 2 ? 2 * e + kind : parts + kind - 2);
      shape[i] = i / COLUMNS * SHAPES + Math.max(0, kind - 1);
      factor.set(i, kind < 2 ? new Complex(1 - kind, kind) : paths.get(i / COLUMNS).amplitude(e));
    }
    for (int i = 0; i < columns; i++) {
      double re = factor.re()[i];
      double im = factor.im()[i];
      for (int j = 0; j <= i; j++) {
        double value = product(re, im, shape[i], shape[j], factor.re()[j], factor.im()[j]);
        value *= i / COLUMNS == j / COLUMNS ? 1 + ridge : 1;
        value += normal.unsafe_get(unknown[i], unknown[j]);
        normal.unsafe_set(unknown[i], unknown[j], value);
        normal.unsafe_set(unknown[j], unknown[i], value);
      }
      Complex alpha = paths.get(i / COLUMNS).amplitude(e);
      gradient.data[unknown[i]] +=
          product(1, 0, SHAPES * paths.size() + e, shape[i], re, im)
              - ridge * product(re, im, shape[i], i / COLUMNS * SHAPES, alpha.re(), alpha.im());
    }
  }

  /** The inner products of all shapes, with each element's residual as one more. */
  private void multiplyShapes(List<Path> paths, ComplexVector residual) {
    int last = SHAPES * paths.size();
    shapes.reshape(model.cells(), last + model.elements);
    for (int k = 0; k < paths.size(); k++) {
      model.writeShapes(paths.get(k), shapes.re, shapes.im, k * SHAPES, shapes.stride);
    }
    for (int e = 0, at = 0; e < model.elements; e++) {
      for (int i = 0; i < model.cells(); i++, at++) {
        shapes.re[i * shapes.stride + last + e] = residual.re()[at];
        shapes.im[i * shapes.stride + last + e] = residual.im()[at];
      }
    }
    adjoint.setAdjoint(shapes);
    gram.setLowerProduct(adjoint, shapes);
  }

  /** Re(conj(a) · gram[row, column] · b). */
  private double product(double aRe, double aIm, int row, int column, double bRe, double bIm) {
    int at = row * gram.stride + column;
    return gram.re[at] * (aRe * bRe + aIm * bIm) - gram.im[at] * (aRe * bIm - aIm * bRe);
  }

  private void addPriors(List<Path> paths) {
    for (int k = 0, at = parts; k < paths.size(); k++, at += unknowns) {
      double driftInformation = model.driftWeight(paths.get(k).drift());
      for (int i = at - parts; i < at; i++) {
        normal.add(i, i, MIN_DAMPING);
      }
      normal.add(at, at, POSITION_INFORMATION);
      normal.add(at + 1, at + 1, POSITION_INFORMATION);
      normal.add(at + 2, at + 2, driftInformation);
      gradient.data[at + 2] -= driftInformation * paths.get(k).drift();
    }
  }

  /** Marquardt's step. */
  double[] step(double damping) {
    return solve(damping, damping);
  }

  /** The step that holds every position still. */
  double[] amplitudeStep() {
    return solve(0, 1 / MIN_DAMPING);
  }

  private double[] solve(double amplitudeDamping, double positionDamping) {
    DMatrixRMaj step = new DMatrixRMaj(normal.numRows, 1);
    if (factor(amplitudeDamping, positionDamping)) {
      cholesky.solve(gradient, step);
    }
    return step.data;
  }

  private boolean factor(double amplitudeDamping, double positionDamping) {
    damped.setTo(normal);
    for (int i = 0; i < damped.numRows; i++) {
      double damping = MIN_DAMPING + (i % unknowns < parts ? amplitudeDamping : positionDamping);
      damped.add(i, i, damping * normal.get(i, i));
    }
    return cholesky.setA(damped);
  }

  /** The Fisher matrix is 2·Re(JᴴJ)/σ². Empty if that has no inverse. */
  List<Echo> echoes(List<Path> paths, double noise) {
    List<Echo> echoes = new ArrayList<>();
    if (paths.isEmpty() || !factor(0, 0)) {
      return echoes;
    }
    DMatrixRMaj inverse = new DMatrixRMaj(normal.numRows, normal.numRows);
    cholesky.invert(inverse);
    for (int k = 0, x = parts; k < paths.size(); k++, x += unknowns) {
      double xx = inverse.get(x, x);
      double yy = inverse.get(x + 1, x + 1);
      echoes.add(
          new Echo(
              paths.get(k),
              model.energy(paths.get(k)),
              Math.sqrt(xx * noise / 2),
              Math.sqrt(yy * noise / 2),
              inverse.get(x, x + 1) / Math.sqrt(xx * yy),
              noise * Math.min(inverse.get(x - parts, x - parts), inverse.get(x - 2, x - 2))));
    }
    return echoes;
  }
}
