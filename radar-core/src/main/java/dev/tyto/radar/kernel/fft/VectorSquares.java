package dev.tyto.radar.kernel.fft;

import static dev.tyto.radar.kernel.Lanes.COUNT;
import static dev.tyto.radar.kernel.Lanes.FLOATS;
import static dev.tyto.radar.kernel.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.tyto.radar.kernel.Bounds;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * Transposes squares of 4 by 4 floats in place, for vectors of eight lanes. Two overlapping loads
 * bring two columns into one vector, and one shuffle puts them in order.
 */
final class VectorSquares {
  private static final int SQUARE = 16;
  private static final int[] SECOND_LOAD = {0, 0, -1, -1, 0, 0, -1, -1};
  private static final VectorShuffle<Float> COLUMNS =
      VectorShuffle.fromValues(FLOATS, 0, 4, 2, 6, 1, 5, 3, 7);

  private VectorSquares() {}

  static void transpose(float[] values, int from, int count) {
    Bounds.require(COUNT == SQUARE / 2 && count % SQUARE == 0);
    Bounds.check(from, (long) from + count, Bounds.index(values.length));
    IntVector second = IntVector.fromArray(INTS, SECOND_LOAD, 0);
    for (int i = Bounds.index(from), end = i + Bounds.index(count); i < end; i += SQUARE) {
      IntVector left = FloatVector.fromArray(FLOATS, values, i).reinterpretAsInts();
      IntVector lowerLeft = FloatVector.fromArray(FLOATS, values, i + 6).reinterpretAsInts();
      IntVector right = FloatVector.fromArray(FLOATS, values, i + 2).reinterpretAsInts();
      IntVector lowerRight = FloatVector.fromArray(FLOATS, values, i + 8).reinterpretAsInts();
      left.lanewise(XOR, left.lanewise(XOR, lowerLeft).and(second))
          .reinterpretAsFloats()
          .rearrange(COLUMNS)
          .intoArray(values, i);
      right
          .lanewise(XOR, right.lanewise(XOR, lowerRight).and(second))
          .reinterpretAsFloats()
          .rearrange(COLUMNS)
          .intoArray(values, i + 8);
    }
  }
}
