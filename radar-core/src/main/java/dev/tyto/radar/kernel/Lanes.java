package dev.tyto.radar.kernel;

import dev.tyto.radar.domain.Complex;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector width that all kernels use. */
public final class Lanes {
  public static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() <= Row.STEP
          ? FloatVector.SPECIES_PREFERRED
          : FloatVector.SPECIES_512;
  public static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

  public static final int COUNT = FLOATS.length();

  private Lanes() {}

  /** A tone's first vector, real parts then imaginary, and the turn from one vector to the next. */
  static float[] start(Tone tone) {
    float[] start = new float[2 * COUNT + 2];
    Complex step = Complex.turn(tone.cyclesPerStep());
    double re = step.re();
    double im = step.im();
    start[0] = (float) tone.first().re();
    start[COUNT] = (float) tone.first().im();
    for (int known = 1; known < COUNT; known *= 2) {
      for (int lane = 0; lane < known; lane++) {
        start[known + lane] = start[lane] * (float) re - start[COUNT + lane] * (float) im;
        start[COUNT + known + lane] = start[lane] * (float) im + start[COUNT + lane] * (float) re;
      }
      double squared = re * re - im * im;
      im = 2 * re * im;
      re = squared;
    }
    start[2 * COUNT] = (float) re;
    start[2 * COUNT + 1] = (float) im;
    return start;
  }

  /** From four stored vectors of sums, in the record's order. */
  static Moments moments(float[] lanes) {
    return new Moments(new Complex(sum(lanes, 0), sum(lanes, 1)), sum(lanes, 2), sum(lanes, 3));
  }

  /**
   * Adds stored lanes in a fixed order. {@code reduceLanes} may change its order when the JVM
   * compiles it, and a replayed CPI must give the same bits.
   */
  static double sum(float[] lanes, int vector) {
    double sum = 0;
    int half = COUNT / 2;
    for (int i = vector * COUNT; i < vector * COUNT + half; i++) {
      sum += lanes[i] + lanes[i + half];
    }
    return sum;
  }
}
