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

  /** The floats that {@link #start} stores. */
  static final int START = 2 * COUNT + 2;

  /** A vector for each bit of a lane's number: one where it is set, and else zero. */
  private static final float[] BITS = new float[Integer.numberOfTrailingZeros(COUNT) * COUNT];

  static {
    for (int i = 0; i < BITS.length; i++) {
      BITS[i] = ((i % COUNT) >> (i / COUNT)) & 1;
    }
  }

  private Lanes() {}

  /**
   * Stores the first vector of the tone first · stepⁿ, real parts then imaginary, and after it the
   * turn from one vector to the next. Each bit of a lane's number stands for a power of the step.
   */
  static void start(double firstRe, double firstIm, Complex step, float[] out) {
    Bounds.check(0, START, out.length);
    FloatVector re = FloatVector.broadcast(FLOATS, (float) firstRe);
    FloatVector im = FloatVector.broadcast(FLOATS, (float) firstIm);
    double cos = step.re();
    double sin = step.im();
    for (int at = 0; at < BITS.length; at += COUNT) {
      FloatVector bit = FloatVector.fromArray(FLOATS, BITS, at);
      FloatVector byRe = bit.mul((float) cos).add(bit.neg().add(1f));
      FloatVector byIm = bit.mul((float) sin);
      FloatVector next = re.mul(byRe).sub(im.mul(byIm));
      im = re.fma(byIm, im.mul(byRe));
      re = next;
      double squared = cos * cos - sin * sin;
      sin = 2 * cos * sin;
      cos = squared;
    }
    re.intoArray(out, 0);
    im.intoArray(out, COUNT);
    out[2 * COUNT] = (float) cos;
    out[2 * COUNT + 1] = (float) sin;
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
