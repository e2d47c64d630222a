package dev.tyto.radar.locate.filter;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.ejml.data.DMatrixRMaj;

/** The stored form of a matrix. */
final class Matrices {
  private Matrices() {}

  static void write(DMatrixRMaj matrix, DataOutput out) throws IOException {
    out.writeInt(matrix.numRows);
    out.writeInt(matrix.numCols);
    for (int i = 0; i < matrix.getNumElements(); i++) {
      out.writeDouble(matrix.data[i]);
    }
  }

  static DMatrixRMaj read(DataInput in) throws IOException {
    DMatrixRMaj matrix = new DMatrixRMaj(in.readInt(), in.readInt());
    for (int i = 0; i < matrix.getNumElements(); i++) {
      matrix.data[i] = in.readDouble();
    }
    return matrix;
  }
}
