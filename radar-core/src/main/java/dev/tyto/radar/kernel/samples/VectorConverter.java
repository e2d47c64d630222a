package dev.tyto.radar.kernel.samples;

import static dev.tyto.radar.kernel.Lanes.COUNT;
import static dev.tyto.radar.kernel.Lanes.FLOATS;
import static dev.tyto.radar.kernel.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;

import dev.tyto.radar.kernel.Bounds;
import dev.tyto.radar.kernel.Fetch;
import dev.tyto.radar.kernel.Row;
import java.util.stream.IntStream;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Conversion on the Vector API. It multiplies and adds in two steps, as its twin does, so a sample
 * has the same value wherever a chunk's edge falls.
 */
final class VectorConverter implements Converter {

  private static final VectorSpecies<Byte> BYTES = FLOATS.withLanes(byte.class);
  private static final VectorShuffle<Integer> FIRST_TWICE = VectorShuffle.fromOp(INTS, i -> i / 2);
  private static final VectorShuffle<Integer> SECOND_TWICE =
      VectorShuffle.fromOp(INTS, i -> (COUNT + i) / 2);
  private static final int[] SAMPLE_SHIFTS =
      IntStream.range(0, COUNT).map(i -> 16 * (i % 2)).toArray();
  private static final VectorShuffle<Float> EVEN = VectorShuffle.fromOp(FLOATS, i -> 2 * i % COUNT);
  private static final VectorShuffle<Float> ODD =
      VectorShuffle.fromOp(FLOATS, i -> (2 * i + 1) % COUNT);
  private static final VectorMask<Float> UPPER = FLOATS.indexInRange(0, COUNT / 2).not();

  private final Converter rest = new PlainConverter();

  @Override
  public void convert(
      SampleFormat format, byte[] bytes, int from, int count, Scaling scaling, Row out, int at) {
    Bounds.check(from, from + (long) count * format.bytesPerSample(), bytes.length);
    Bounds.check(at, (long) at + count, out.length());
    Fetch.bytes(bytes, from, from + count * format.bytesPerSample());
    int whole = count - count % (2 * COUNT);
    switch (format) {
      case CF32 -> floats(bytes, from, whole, scaling, out, at);
      case CI16 -> shorts(bytes, from, whole, scaling, out, at);
      case CI8 -> octets(bytes, from, whole, -1, scaling, out, at);
      case CU8 -> octets(bytes, from, whole, 0xff, scaling, out, at);
    }
    if (whole < count) {
      int next = from + whole * format.bytesPerSample();
      rest.convert(format, bytes, next, count - whole, scaling, out, at + whole);
    }
  }

  private static void floats(byte[] bytes, int from, int count, Scaling by, Row out, int at) {
    for (int i = 0; i < count; i += COUNT) {
      FloatVector low = ByteVector.fromArray(BYTES, bytes, from + 8 * i).reinterpretAsFloats();
      FloatVector high =
          ByteVector.fromArray(BYTES, bytes, from + 8 * i + 4 * COUNT).reinterpretAsFloats();
      FloatVector re = low.rearrange(EVEN).blend(high.rearrange(EVEN), UPPER);
      FloatVector im = low.rearrange(ODD).blend(high.rearrange(ODD), UPPER);
      re.mul(by.gainRe()).add(by.offsetRe()).intoArray(out.values, out.re + at + i);
      im.mul(by.gainIm()).add(by.offsetIm()).intoArray(out.values, out.im + at + i);
    }
  }

  private static void shorts(byte[] bytes, int from, int count, Scaling by, Row out, int at) {
    for (int i = 0; i < count; i += COUNT) {
      IntVector pairs = ByteVector.fromArray(BYTES, bytes, from + 4 * i).reinterpretAsInts();
      FloatVector re = (FloatVector) pairs.lanewise(LSHL, 16).lanewise(ASHR, 16).convert(I2F, 0);
      FloatVector im = (FloatVector) pairs.lanewise(ASHR, 16).convert(I2F, 0);
      re.mul(by.gainRe()).add(by.offsetRe()).intoArray(out.values, out.re + at + i);
      im.mul(by.gainIm()).add(by.offsetIm()).intoArray(out.values, out.im + at + i);
    }
  }

  /** An int holds two samples, and goes to two lanes. Java 17 widens a half vector only slowly. */
  private static void octets(
      byte[] bytes, int from, int count, int mask, Scaling by, Row out, int at) {
    IntVector shifts = IntVector.fromArray(INTS, SAMPLE_SHIFTS, 0);
    for (int half = 0; half < 2; half++) {
      VectorShuffle<Integer> twice = half == 0 ? FIRST_TWICE : SECOND_TWICE;
      int to = at + half * COUNT;
      for (int i = 0; i < count; i += 2 * COUNT) {
        IntVector pairs =
            ByteVector.fromArray(BYTES, bytes, from + 2 * i)
                .reinterpretAsInts()
                .rearrange(twice)
                .lanewise(ASHR, shifts);
        FloatVector re =
            (FloatVector) pairs.lanewise(LSHL, 24).lanewise(ASHR, 24).and(mask).convert(I2F, 0);
        FloatVector im =
            (FloatVector) pairs.lanewise(LSHL, 16).lanewise(ASHR, 24).and(mask).convert(I2F, 0);
        re.mul(by.gainRe()).add(by.offsetRe()).intoArray(out.values, out.re + to + i);
        im.mul(by.gainIm()).add(by.offsetIm()).intoArray(out.values, out.im + to + i);
      }
    }
  }
}
