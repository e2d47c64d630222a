package dev.tyto.radar.kernel.matrix;

import dev.tyto.radar.domain.ComplexVector;

/** The plain twin of {@link VectorMatrixKernels}. */
record PlainMatrixKernels(int lanes) implements MatrixKernels {
  @Override
  public void multiplyTile(
      ComplexMatrix a, ComplexMatrix b, ComplexMatrix c, int first, int last, int column) {
    for (int i = first; i <= last; i++) {
      for (int j = column; j < column + lanes; j++) {
        double sumRe = 0;
        double sumIm = 0;
        for (int k = 0; k < a.columns; k++) {
          int left = i * a.stride + k;
          int right = k * b.stride + j;
          sumRe += a.re[left] * b.re[right] - a.im[left] * b.im[right];
          sumIm += a.re[left] * b.im[right] + a.im[left] * b.re[right];
        }
        c.re[i * c.stride + j] = sumRe;
        c.im[i * c.stride + j] = sumIm;
      }
    }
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
    for (int j = column; j < column + lanes; j++) {
      double vRe = v.re()[j];
      double vIm = v.im()[j];
      double wRe = w.re()[j];
      double wIm = w.im()[j];
      double sumRe = 0;
      double sumIm = 0;
      for (int i = 0; i < rows; i++) {
        int at = 2 * lanes * i + j - column;
        double re =
            panel[at] - (v.re()[i] * wRe + v.im()[i] * wIm + w.re()[i] * vRe + w.im()[i] * vIm);
        double im =
            panel[at + lanes]
                - (v.im()[i] * wRe - v.re()[i] * wIm + w.im()[i] * vRe - w.re()[i] * vIm);
        panel[at] = re;
        panel[at + lanes] = im;
        sumRe += re * u.re()[i] + im * u.im()[i];
        sumIm += re * u.im()[i] - im * u.re()[i];
      }
      p.re()[j] = sumRe;
      p.im()[j] = sumIm;
    }
  }

  @Override
  public void reflectPanel(ComplexMatrix reflectors, int k, ComplexMatrix x, int column) {
    int u = k * reflectors.stride;
    for (int j = column; j < column + lanes; j++) {
      double dotRe = 0;
      double dotIm = 0;
      for (int i = 0; i < k; i++) {
        int at = i * x.stride + j;
        dotRe += reflectors.re[u + i] * x.re[at] + reflectors.im[u + i] * x.im[at];
        dotIm += reflectors.re[u + i] * x.im[at] - reflectors.im[u + i] * x.re[at];
      }
      for (int i = 0; i < k; i++) {
        int at = i * x.stride + j;
        x.re[at] -= reflectors.re[u + i] * dotRe - reflectors.im[u + i] * dotIm;
        x.im[at] -= reflectors.re[u + i] * dotIm + reflectors.im[u + i] * dotRe;
      }
    }
  }
}
