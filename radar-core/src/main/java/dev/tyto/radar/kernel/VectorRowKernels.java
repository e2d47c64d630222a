package dev.tyto.radar.kernel;

import static dev.tyto.radar.kernel.Lanes.COUNT;
import static dev.tyto.radar.kernel.Lanes.FLOATS;

import dev.tyto.radar.domain.Complex;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** Row arithmetic on the Vector API. */
final class VectorRowKernels implements RowKernels {
  private final RowKernels rest = new PlainRowKernels();

  @Override
  public void multiply(Row a, Row b, Row out) {
    Bounds.check(0, out.length(), a, b);
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.values, a.re + n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.values, a.im + n);
      FloatVector bRe = FloatVector.fromArray(FLOATS, b.values, b.re + n);
      FloatVector bIm = FloatVector.fromArray(FLOATS, b.values, b.im + n);
      aRe.mul(bRe).sub(aIm.mul(bIm)).intoArray(out.values, out.re + n);
      aRe.fma(bIm, aIm.mul(bRe)).intoArray(out.values, out.im + n);
    }
  }

  @Override
  public void multiplyConj(Row a, int from, Row b, Row out) {
    Bounds.check(from, from + out.length(), a);
    Bounds.check(0, out.length(), b);
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.values, a.re + from + n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.values, a.im + from + n);
      FloatVector bRe = FloatVector.fromArray(FLOATS, b.values, b.re + n);
      FloatVector bIm = FloatVector.fromArray(FLOATS, b.values, b.im + n);
      aRe.fma(bRe, aIm.mul(bIm)).intoArray(out.values, out.re + n);
      aIm.mul(bRe).sub(aRe.mul(bIm)).intoArray(out.values, out.im + n);
    }
  }

  @Override
  public void weigh(Row a, float[] weights, Row out) {
    Bounds.check(0, out.length(), a);
    Bounds.check(0, out.length(), weights);
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector weight = FloatVector.fromArray(FLOATS, weights, n);
      FloatVector.fromArray(FLOATS, a.values, a.re + n)
          .mul(weight)
          .intoArray(out.values, out.re + n);
      FloatVector.fromArray(FLOATS, a.values, a.im + n)
          .mul(weight)
          .intoArray(out.values, out.im + n);
    }
  }

  @Override
  public void scale(Row a, Complex factor, Row out) {
    Bounds.check(0, out.length(), a);
    float re = (float) factor.re();
    float im = (float) factor.im();
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.values, a.re + n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.values, a.im + n);
      aRe.mul(re).sub(aIm.mul(im)).intoArray(out.values, out.re + n);
      aRe.mul(im).add(aIm.mul(re)).intoArray(out.values, out.im + n);
    }
  }

  @Override
  public void addScaled(Row a, int from, Complex factor, Row out) {
    Bounds.check(from, from + out.length(), a);
    float re = (float) factor.re();
    float im = (float) factor.im();
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.values, a.re + from + n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.values, a.im + from + n);
      FloatVector outRe = FloatVector.fromArray(FLOATS, out.values, out.re + n);
      FloatVector outIm = FloatVector.fromArray(FLOATS, out.values, out.im + n);
      outRe.add(aRe.mul(re)).sub(aIm.mul(im)).intoArray(out.values, out.re + n);
      outIm.add(aRe.mul(im)).add(aIm.mul(re)).intoArray(out.values, out.im + n);
    }
  }

  @Override
  public void addProduct(Row a, int from, Row b, Row out, int at) {
    Bounds.check(from, from + b.length(), a);
    Bounds.check(at, at + b.length(), out);
    for (int n = 0; n < b.length(); n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.values, a.re + from + n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.values, a.im + from + n);
      FloatVector bRe = FloatVector.fromArray(FLOATS, b.values, b.re + n);
      FloatVector bIm = FloatVector.fromArray(FLOATS, b.values, b.im + n);
      FloatVector outRe = FloatVector.fromArray(FLOATS, out.values, out.re + at + n);
      FloatVector outIm = FloatVector.fromArray(FLOATS, out.values, out.im + at + n);
      aRe.fma(bRe, outRe).sub(aIm.mul(bIm)).intoArray(out.values, out.re + at + n);
      aRe.fma(bIm, aIm.fma(bRe, outIm)).intoArray(out.values, out.im + at + n);
    }
  }

  @Override
  public Moments moments(Row a, Row b, float[] weights, int from, int to) {
    Bounds.check(from, to, Math.min(Math.min(a.length(), b.length()), weights.length));
    int end = from + FLOATS.loopBound(to - from);
    FloatVector re = FloatVector.zero(FLOATS);
    FloatVector im = re;
    FloatVector first = re;
    FloatVector second = re;
    for (int n = from; n < end; n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.values, a.re + n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.values, a.im + n);
      FloatVector bRe = FloatVector.fromArray(FLOATS, b.values, b.re + n);
      FloatVector bIm = FloatVector.fromArray(FLOATS, b.values, b.im + n);
      FloatVector weight = FloatVector.fromArray(FLOATS, weights, n);
      re = aRe.fma(bRe, aIm.mul(bIm)).fma(weight, re);
      im = aIm.mul(bRe).sub(aRe.mul(bIm)).fma(weight, im);
      first = aRe.fma(aRe, aIm.mul(aIm)).fma(weight, first);
      second = bRe.fma(bRe, bIm.mul(bIm)).fma(weight, second);
    }
    float[] lanes = new float[4 * COUNT];
    re.intoArray(lanes, 0);
    im.intoArray(lanes, COUNT);
    first.intoArray(lanes, 2 * COUNT);
    second.intoArray(lanes, 3 * COUNT);
    return Lanes.moments(lanes).plus(rest.moments(a, b, weights, end, to));
  }

  @Override
  public void addPower(Row a, int from, float factor, float[] out) {
    Bounds.check(from, from + out.length, a);
    for (int n = 0; n < out.length; n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.values, a.re + from + n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.values, a.im + from + n);
      aRe.fma(aRe, aIm.mul(aIm))
          .mul(factor)
          .add(FloatVector.fromArray(FLOATS, out, n))
          .intoArray(out, n);
    }
  }

  @Override
  public void store(
      Row a, int from, float gain, Row out, int at, int count, float[] powers, boolean added) {
    Bounds.check(from, from + count, a);
    Bounds.check(at, at + count, out);
    Bounds.check(at, at + count, powers);
    for (int n = 0; n < count; n += COUNT) {
      FloatVector re = FloatVector.fromArray(FLOATS, a.values, a.re + from + n).mul(gain);
      FloatVector im = FloatVector.fromArray(FLOATS, a.values, a.im + from + n).mul(gain);
      re.intoArray(out.values, out.re + at + n);
      im.intoArray(out.values, out.im + at + n);
      FloatVector power = re.fma(re, im.mul(im));
      if (added) {
        power.add(FloatVector.fromArray(FLOATS, powers, at + n)).intoArray(powers, at + n);
      } else {
        power.intoArray(powers, at + n);
      }
    }
  }

  @Override
  public void raise(float[] a, int from, float[] out) {
    Bounds.check(from, from + out.length, a);
    for (int n = 0; n < out.length; n += COUNT) {
      FloatVector.fromArray(FLOATS, a, from + n)
          .max(FloatVector.fromArray(FLOATS, out, n))
          .intoArray(out, n);
    }
  }

  @Override
  public void rotate(Row a, Tone tone, Row out) {
    Bounds.check(0, out.length(), a);
    float[] start = new float[Lanes.START];
    Lanes.start(tone.first().re(), tone.first().im(), Complex.turn(tone.cyclesPerStep()), start);
    FloatVector re = FloatVector.fromArray(FLOATS, start, 0);
    FloatVector im = FloatVector.fromArray(FLOATS, start, COUNT);
    float stepRe = start[2 * COUNT];
    float stepIm = start[2 * COUNT + 1];
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.values, a.re + n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.values, a.im + n);
      aRe.mul(re).sub(aIm.mul(im)).intoArray(out.values, out.re + n);
      aRe.fma(im, aIm.mul(re)).intoArray(out.values, out.im + n);
      FloatVector next = re.mul(stepRe).sub(im.mul(stepIm));
      im = re.mul(stepIm).add(im.mul(stepRe));
      re = next;
    }
  }

  @Override
  public Complex dot(Row a, Row b, int from, int to) {
    Bounds.check(from, to, Math.min(a.length(), b.length()));
    int end = from + FLOATS.loopBound(to - from);
    FloatVector re = FloatVector.zero(FLOATS);
    FloatVector im = FloatVector.zero(FLOATS);
    for (int n = from; n < end; n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.values, a.re + n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.values, a.im + n);
      FloatVector bRe = FloatVector.fromArray(FLOATS, b.values, b.re + n);
      FloatVector bIm = FloatVector.fromArray(FLOATS, b.values, b.im + n);
      re = re.add(aRe.fma(bRe, aIm.mul(bIm)));
      im = im.add(aIm.mul(bRe).sub(aRe.mul(bIm)));
    }
    float[] lanes = new float[2 * COUNT];
    re.intoArray(lanes, 0);
    im.intoArray(lanes, COUNT);
    return rest.dot(a, b, end, to).plus(new Complex(Lanes.sum(lanes, 0), Lanes.sum(lanes, 1)));
  }

  @Override
  public double sum(float[] a, int from, int to) {
    Bounds.check(from, to, a.length);
    int end = from + FLOATS.loopBound(to - from);
    if (end == from) {
      return rest.sum(a, from, to);
    }
    FloatVector sum = FloatVector.zero(FLOATS);
    for (int n = from; n < end; n += COUNT) {
      sum = sum.add(FloatVector.fromArray(FLOATS, a, n));
    }
    float[] lanes = new float[COUNT];
    sum.intoArray(lanes, 0);
    return Lanes.sum(lanes, 0) + rest.sum(a, end, to);
  }

  @Override
  public int nextAbove(float[] a, int from, float level) {
    Bounds.require(from >= 0);
    int n = from;
    while (n + COUNT <= a.length
        && !FloatVector.fromArray(FLOATS, a, n).compare(VectorOperators.GT, level).anyTrue()) {
      n += COUNT;
    }
    return rest.nextAbove(a, n, level);
  }
}
