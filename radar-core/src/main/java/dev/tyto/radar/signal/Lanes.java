package dev.tyto.radar.signal;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector width that all kernels use. */
final class Lanes {
  static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() <= Row.STEP
          ? FloatVector.SPECIES_PREFERRED
          : FloatVector.SPECIES_512;
  static final int COUNT = FLOATS.length();

  private Lanes() {}

  /**
   * Adds stored lanes in a fixed order. {@code reduceLanes} may change its order when the JVM
   * compiles it, and a replayed CPI must give the same bits.
   */
  static double sum(float[] lanes, int vector) {
    double sum = 0;
    for (int i = vector * COUNT; i < (vector + 1) * COUNT; i++) {
      sum += lanes[i];
    }
    return sum;
  }
}
