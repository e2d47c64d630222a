package dev.tyto.radar.kernel.matrix;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.kernel.Bounds;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link MatrixKernels} on the Vector API. Loaded only where that module is present. */
final class VectorMatrixKernels implements MatrixKernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private VectorMatrixKernels() {}

  static MatrixKernels create() {
    return new VectorMatrixKernels();
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void multiplyTile(
      ComplexMatrix a, ComplexMatrix b, ComplexMatrix c, int first, int last, int column) {
    checkPanel(b, 0, a.columns, column);
    checkPanel(c, first, last + 1, column);
    // A short tile repeats its last row, so that one loop serves every height.
    int second = Math.min(first + 1, last);
    int third = Math.min(first + 2, last);
    double[] aRe = a.re;
    double[] aIm = a.im;
    double[] bRe = b.re;
    double[] bIm = b.im;
    int a0 = first * a.stride;
    int a1 = second * a.stride;
    int a2 = third * a.stride;
    int a3 = last * a.stride;
    int step = b.stride;
    DoubleVector re0 = DoubleVector.zero(SPECIES);
    DoubleVector im0 = re0;
    DoubleVector re1 = re0;
    DoubleVector im1 = re0;
    DoubleVector re2 = re0;
    DoubleVector im2 = re0;
    DoubleVector re3 = re0;
    DoubleVector im3 = re0;
    for (int k = 0, at = column, depth = a.columns; k < depth; k++, at += step) {
      DoubleVector re = DoubleVector.fromArray(SPECIES, bRe, at);
      DoubleVector im = DoubleVector.fromArray(SPECIES, bIm, at);
      DoubleVector minusIm = im.neg();
      DoubleVector x = DoubleVector.broadcast(SPECIES, aRe[a0 + k]);
      DoubleVector y = DoubleVector.broadcast(SPECIES, aIm[a0 + k]);
      re0 = y.fma(minusIm, x.fma(re, re0));
      im0 = y.fma(re, x.fma(im, im0));
      x = DoubleVector.broadcast(SPECIES, aRe[a1 + k]);
      y = DoubleVector.broadcast(SPECIES, aIm[a1 + k]);
      re1 = y.fma(minusIm, x.fma(re, re1));
      im1 = y.fma(re, x.fma(im, im1));
      x = DoubleVector.broadcast(SPECIES, aRe[a2 + k]);
      y = DoubleVector.broadcast(SPECIES, aIm[a2 + k]);
      re2 = y.fma(minusIm, x.fma(re, re2));
      im2 = y.fma(re, x.fma(im, im2));
      x = DoubleVector.broadcast(SPECIES, aRe[a3 + k]);
      y = DoubleVector.broadcast(SPECIES, aIm[a3 + k]);
      re3 = y.fma(minusIm, x.fma(re, re3));
      im3 = y.fma(re, x.fma(im, im3));
    }
    re0.intoArray(c.re, first * c.stride + column);
    im0.intoArray(c.im, first * c.stride + column);
    re1.intoArray(c.re, second * c.stride + column);
    im1.intoArray(c.im, second * c.stride + column);
    re2.intoArray(c.re, third * c.stride + column);
    im2.intoArray(c.im, third * c.stride + column);
    re3.intoArray(c.re, last * c.stride + column);
    im3.intoArray(c.im, last * c.stride + column);
  }

  @Override
  public void reducePanel(
      double[] panel,
      int rows,
      int column,
      ComplexVector v,
      ComplexVector w,
      ComplexVector u,
      ComplexVector p) {
    Bounds.check(0, 2L * LANES * rows, panel.length);
    checkLanes(v, column);
    checkLanes(w, column);
    checkLanes(p, column);
    double[] vRe = v.re();
    double[] vIm = v.im();
    double[] wRe = w.re();
    double[] wIm = w.im();
    double[] uRe = u.re();
    double[] uIm = u.im();
    DoubleVector minusVRe = DoubleVector.fromArray(SPECIES, vRe, column).neg();
    DoubleVector plusVIm = DoubleVector.fromArray(SPECIES, vIm, column);
    DoubleVector minusVIm = plusVIm.neg();
    DoubleVector minusWRe = DoubleVector.fromArray(SPECIES, wRe, column).neg();
    DoubleVector plusWIm = DoubleVector.fromArray(SPECIES, wIm, column);
    DoubleVector minusWIm = plusWIm.neg();
    DoubleVector reRe = DoubleVector.zero(SPECIES);
    DoubleVector imIm = reRe;
    DoubleVector reIm = reRe;
    DoubleVector imRe = reRe;
    for (int i = 0; i < rows; i++) {
      int at = 2 * LANES * i;
      DoubleVector re = DoubleVector.fromArray(SPECIES, panel, at);
      DoubleVector im = DoubleVector.fromArray(SPECIES, panel, at + LANES);
      DoubleVector x = DoubleVector.broadcast(SPECIES, vRe[i]);
      DoubleVector y = DoubleVector.broadcast(SPECIES, vIm[i]);
      re = y.fma(minusWIm, x.fma(minusWRe, re));
      im = y.fma(minusWRe, x.fma(plusWIm, im));
      x = DoubleVector.broadcast(SPECIES, wRe[i]);
      y = DoubleVector.broadcast(SPECIES, wIm[i]);
      re = y.fma(minusVIm, x.fma(minusVRe, re));
      im = y.fma(minusVRe, x.fma(plusVIm, im));
      re.intoArray(panel, at);
      im.intoArray(panel, at + LANES);
      x = DoubleVector.broadcast(SPECIES, uRe[i]);
      y = DoubleVector.broadcast(SPECIES, uIm[i]);
      reRe = re.fma(x, reRe);
      imIm = im.fma(y, imIm);
      reIm = re.fma(y, reIm);
      imRe = im.fma(x, imRe);
    }
    reRe.add(imIm).intoArray(p.re(), column);
    reIm.sub(imRe).intoArray(p.im(), column);
  }

  @Override
  public void reflectPanel(ComplexMatrix reflectors, int k, ComplexMatrix x, int column) {
    checkPanel(x, 0, k, column);
    double[] uRe = reflectors.re;
    double[] uIm = reflectors.im;
    double[] xRe = x.re;
    double[] xIm = x.im;
    int u = k * reflectors.stride;
    int step = x.stride;
    DoubleVector reRe = DoubleVector.zero(SPECIES);
    DoubleVector imIm = reRe;
    DoubleVector reIm = reRe;
    DoubleVector imRe = reRe;
    for (int i = 0, at = column; i < k; i++, at += step) {
      DoubleVector re = DoubleVector.fromArray(SPECIES, xRe, at);
      DoubleVector im = DoubleVector.fromArray(SPECIES, xIm, at);
      DoubleVector a = DoubleVector.broadcast(SPECIES, uRe[u + i]);
      DoubleVector b = DoubleVector.broadcast(SPECIES, uIm[u + i]);
      reRe = a.fma(re, reRe);
      imIm = b.fma(im, imIm);
      reIm = a.fma(im, reIm);
      imRe = b.fma(re, imRe);
    }
    DoubleVector minusDotRe = reRe.add(imIm).neg();
    DoubleVector dotIm = reIm.sub(imRe);
    DoubleVector minusDotIm = dotIm.neg();
    for (int i = 0, at = column; i < k; i++, at += step) {
      DoubleVector a = DoubleVector.broadcast(SPECIES, uRe[u + i]);
      DoubleVector b = DoubleVector.broadcast(SPECIES, uIm[u + i]);
      b.fma(dotIm, a.fma(minusDotRe, DoubleVector.fromArray(SPECIES, xRe, at))).intoArray(xRe, at);
      b.fma(minusDotRe, a.fma(minusDotIm, DoubleVector.fromArray(SPECIES, xIm, at)))
          .intoArray(xIm, at);
    }
  }

  private static void checkPanel(ComplexMatrix matrix, int fromRow, int toRow, int column) {
    Bounds.check(column, column + LANES, matrix.stride);
    Bounds.check(
        (long) fromRow * matrix.stride,
        (long) toRow * matrix.stride,
        Math.min(matrix.re.length, matrix.im.length));
  }

  private static void checkLanes(ComplexVector vector, int column) {
    Bounds.check(column, column + LANES, Math.min(vector.re().length, vector.im().length));
  }
}
