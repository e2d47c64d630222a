package dev.tyto.radar.locate.filter;

import dev.tyto.radar.domain.Claimed;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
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
    int rows = in.readInt();
    int columns = in.readInt();
    byte[] values = Claimed.bytes(in, (long) rows * columns, Double.BYTES);
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    ByteBuffer.wrap(values).asDoubleBuffer().get(matrix.data);
    return matrix;
  }
}
