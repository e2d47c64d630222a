package dev.tyto.radar.kernel.jvm;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Calls each of the Vector API's methods that a kernel uses, before any kernel runs. The JIT makes
 * vector instructions of a method only if it has seen which classes pass through it, and it watches
 * only the method's early calls. A kernel that it compiles without that stays a hundred times
 * slower.
 */
public final class Rehearsal {
  /** The JIT begins to watch a method after 8 or 16 calls, as the launcher sets it. */
  private static final int ROUNDS = 24;

  private Rehearsal() {}

  public static void run(VectorSpecies<Float> floats) {
    VectorShuffle<Float> ofFloats = VectorShuffle.fromOp(floats, lane -> lane);
    VectorShuffle<Integer> ofInts = VectorShuffle.fromOp(floats.withLanes(int.class), lane -> lane);
    for (int round = 0; round < ROUNDS; round++) {
      ofFloats(floats, ofFloats);
      ofInts(floats, ofInts);
      ofDoubles();
    }
  }

  private static void ofFloats(VectorSpecies<Float> floats, VectorShuffle<Float> shuffle) {
    float[] values = new float[floats.length()];
    FloatVector a = FloatVector.fromArray(floats, values, 0);
    FloatVector b = FloatVector.zero(floats).max(FloatVector.broadcast(floats, 1f));
    VectorMask<Float> mask = b.compare(GT, 0f);
    a = a.add(b).sub(b).mul(b).div(b).fma(b, b).add(1f).sub(1f).mul(1f).neg().abs().sqrt();
    a.blend(b, mask).blend(0, mask).rearrange(shuffle).intoArray(values, mask.anyTrue() ? 0 : 1);
  }

  private static void ofInts(VectorSpecies<Float> floats, VectorShuffle<Integer> shuffle) {
    ByteVector bytes =
        ByteVector.fromArray(
            floats.withLanes(byte.class), new byte[Float.BYTES * floats.length()], 0);
    IntVector a = bytes.reinterpretAsFloats().reinterpretAsInts().rearrange(shuffle);
    IntVector b =
        IntVector.fromArray(a.species(), new int[floats.length()], 0)
            .and(bytes.reinterpretAsInts());
    a = a.lanewise(XOR, b).lanewise(ASHR, b).lanewise(ASHR, 1).and(1);
    a.reinterpretAsFloats().add(a.convert(I2F, 0)).intoArray(new float[floats.length()], 0);
  }

  private static void ofDoubles() {
    double[] values = new double[DoubleVector.SPECIES_PREFERRED.length()];
    DoubleVector a = DoubleVector.fromArray(DoubleVector.SPECIES_PREFERRED, values, 0);
    DoubleVector b = DoubleVector.broadcast(DoubleVector.SPECIES_PREFERRED, 1.0);
    DoubleVector.zero(DoubleVector.SPECIES_PREFERRED)
        .add(a)
        .sub(b)
        .fma(a, b)
        .neg()
        .intoArray(values, 0);
  }
}
