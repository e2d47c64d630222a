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
  public static final int COUNT = FLOATS.length();

  private Lanes() {}

  /** A tone's first vector, real parts then imaginary, and the turn from one vector to the next. */
  static float[] start(Tone tone) {
    float[] start = new float[2 * COUNT + 2];
    Complex step = Complex.turn(tone.cyclesPerStep());
    double re = 1;
    double im = 0;
    for (int lane = 0; lane < COUNT; lane++) {
      start[lane] = (float) (re * tone.first().re() - im * tone.first().im());
      start[COUNT + lane] = (float) (re * tone.first().im() + im * tone.first().re());
      double next = re * step.re() - im * step.im();
      im = re * step.im() + im * step.re();
      re = next;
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
