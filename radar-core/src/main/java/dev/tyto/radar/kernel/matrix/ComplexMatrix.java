package dev.tyto.radar.kernel.matrix;

/**
 * A row-major matrix that can change shape without allocating. Rows are padded to whole vectors;
 * kernels may write to the padding, and no result depends on it.
 */
public final class ComplexMatrix {
  public int rows;
  public int columns;
  public int stride;
  public double[] re = new double[0];
  public double[] im = new double[0];

  public ComplexMatrix() {}

  public ComplexMatrix(int rows, int columns) {
    reshape(rows, columns);
  }

  /** Leaves the contents undefined. */
  public void reshape(int newRows, int newColumns) {
    rows = newRows;
    columns = newColumns;
    stride = MatrixKernels.padded(newColumns);
    // Rows a multiple of 512 bytes apart would fight over a few cache sets.
    if (stride % 64 == 0) {
      stride += MatrixKernels.padded(1);
    }
    if (re.length < rows * stride) {
      re = new double[rows * stride];
      im = new double[rows * stride];
    }
  }

  /** Becomes sourceᴴ. */
  public void setAdjoint(ComplexMatrix source) {
    reshape(source.columns, source.rows);
    for (int i = 0; i < source.rows; i++) {
      for (int j = 0; j < source.columns; j++) {
        re[j * stride + i] = source.re[i * source.stride + j];
        im[j * stride + i] = -source.im[i * source.stride + j];
      }
    }
  }

  /** Takes the source's first columns, and puts them from this column on. */
  void copyColumns(int column, ComplexMatrix source, int count) {
    for (int i = 0; i < rows; i++) {
      System.arraycopy(source.re, i * source.stride, re, i * stride + column, count);
      System.arraycopy(source.im, i * source.stride, im, i * stride + column, count);
    }
  }

  /** Becomes other − this, for a matrix of the same shape. */
  void subtractFrom(ComplexMatrix other) {
    for (int at = 0; at < rows * stride; at++) {
      re[at] = other.re[at] - re[at];
      im[at] = other.im[at] - im[at];
    }
  }

  /** Completes a Hermitian matrix from its lower triangle. */
  void mirrorLower() {
    for (int first = 0; first < rows; first += 8) {
      for (int i = first + 1; i < rows; i++) {
        for (int j = first; j < Math.min(first + 8, i); j++) {
          re[j * stride + i] = re[i * stride + j];
          im[j * stride + i] = -im[i * stride + j];
        }
      }
    }
  }

  /** Adds factor · other to the lower triangle of a Hermitian matrix, and returns its new ‖·‖². */
  public double addToLower(double factor, ComplexMatrix other) {
    double energy = 0;
    for (int i = 0; i < rows; i++) {
      int diagonal = i * stride + i;
      double row = 0;
      for (int at = i * stride; at <= diagonal; at++) {
        re[at] += factor * other.re[at];
        im[at] += factor * other.im[at];
        row += re[at] * re[at] + im[at] * im[at];
      }
      energy += 2 * row - re[diagonal] * re[diagonal];
    }
    return energy;
  }

  /** ⟨this, other⟩, for Hermitian matrices given by their lower triangles. */
  public double lowerProduct(ComplexMatrix other) {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      int diagonal = i * stride + i;
      for (int at = i * stride; at < diagonal; at++) {
        sum += 2 * (re[at] * other.re[at] + im[at] * other.im[at]);
      }
      sum += re[diagonal] * other.re[diagonal];
    }
    return sum;
  }

  /** Becomes a·b. */
  public void setProduct(ComplexMatrix a, ComplexMatrix b) {
    multiply(a, b, false);
  }

  /** Becomes a·b on and below the diagonal: half the work, for a Hermitian product. */
  public void setLowerProduct(ComplexMatrix a, ComplexMatrix b) {
    multiply(a, b, true);
  }

  private void multiply(ComplexMatrix a, ComplexMatrix b, boolean lower) {
    reshape(a.rows, b.columns);
    MatrixKernels kernels = MatrixKernels.BEST;
    int lanes = kernels.lanes();
    int panels = (columns + lanes - 1) / lanes;
    int bands = (rows + BAND_ROWS - 1) / BAND_ROWS;
    Cores.forEach(
        bands,
        (long) rows * columns * a.columns,
        band -> {
          int end = Math.min(rows, (band + 1) * BAND_ROWS);
          for (int column = 0; column < panels * lanes; column += lanes) {
            int start = Math.max(band * BAND_ROWS, lower ? column : 0);
            for (int row = start; row < end; row += MatrixKernels.TILE_ROWS) {
              kernels.multiplyTile(
                  a, b, this, row, Math.min(row + MatrixKernels.TILE_ROWS, end) - 1, column);
            }
          }
        });
  }

  /** So many rows of the left factor stay in the second-level cache while the right one passes. */
  private static final int BAND_ROWS = 24;
}
