package dev.tyto.radar.signal;

import static dev.tyto.radar.signal.Lanes.COUNT;
import static dev.tyto.radar.signal.Lanes.FLOATS;

import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** Row arithmetic on the Vector API. */
final class VectorRowKernels implements RowKernels {
  private final RowKernels rest = new PlainRowKernels();

  @Override
  public void multiply(Row a, Row b, Row out) {
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.re, n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.im, n);
      FloatVector bRe = FloatVector.fromArray(FLOATS, b.re, n);
      FloatVector bIm = FloatVector.fromArray(FLOATS, b.im, n);
      aRe.mul(bRe).sub(aIm.mul(bIm)).intoArray(out.re, n);
      aRe.fma(bIm, aIm.mul(bRe)).intoArray(out.im, n);
    }
  }

  @Override
  public void multiplyConj(Row a, int from, Row b, Row out) {
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.re, from + n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.im, from + n);
      FloatVector bRe = FloatVector.fromArray(FLOATS, b.re, n);
      FloatVector bIm = FloatVector.fromArray(FLOATS, b.im, n);
      aRe.fma(bRe, aIm.mul(bIm)).intoArray(out.re, n);
      aIm.mul(bRe).sub(aRe.mul(bIm)).intoArray(out.im, n);
    }
  }

  @Override
  public void weigh(Row a, float[] weights, Row out) {
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector weight = FloatVector.fromArray(FLOATS, weights, n);
      FloatVector.fromArray(FLOATS, a.re, n).mul(weight).intoArray(out.re, n);
      FloatVector.fromArray(FLOATS, a.im, n).mul(weight).intoArray(out.im, n);
    }
  }

  @Override
  public void scale(Row a, Complex factor, Row out) {
    float re = (float) factor.re();
    float im = (float) factor.im();
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.re, n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.im, n);
      aRe.mul(re).sub(aIm.mul(im)).intoArray(out.re, n);
      aRe.mul(im).add(aIm.mul(re)).intoArray(out.im, n);
    }
  }

  @Override
  public void addScaled(Row a, Complex factor, Row out) {
    float re = (float) factor.re();
    float im = (float) factor.im();
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.re, n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.im, n);
      FloatVector outRe = FloatVector.fromArray(FLOATS, out.re, n);
      FloatVector outIm = FloatVector.fromArray(FLOATS, out.im, n);
      outRe.add(aRe.mul(re)).sub(aIm.mul(im)).intoArray(out.re, n);
      outIm.add(aRe.mul(im)).add(aIm.mul(re)).intoArray(out.im, n);
    }
  }

  /** Four rows a pass, which saves most loads and stores of the output. */
  @Override
  public void addSum(List<Row> rows, double[] factors, Row out) {
    int last = factors.length - 1;
    for (int k = 0; k <= last; k += 4) {
      Row a = rows.get(k);
      Row b = rows.get(Math.min(last, k + 1));
      Row c = rows.get(Math.min(last, k + 2));
      Row d = rows.get(Math.min(last, k + 3));
      addFour(a.re, b.re, c.re, d.re, factors, k, out.re);
      addFour(a.im, b.im, c.im, d.im, factors, k, out.im);
    }
  }

  private static void addFour(
      float[] a, float[] b, float[] c, float[] d, double[] factors, int k, float[] out) {
    float ofA = (float) factors[k];
    float ofB = k + 1 < factors.length ? (float) factors[k + 1] : 0;
    float ofC = k + 2 < factors.length ? (float) factors[k + 2] : 0;
    float ofD = k + 3 < factors.length ? (float) factors[k + 3] : 0;
    for (int n = 0; n < out.length; n += COUNT) {
      FloatVector sum = FloatVector.fromArray(FLOATS, out, n);
      sum = sum.add(FloatVector.fromArray(FLOATS, a, n).mul(ofA));
      sum = sum.add(FloatVector.fromArray(FLOATS, b, n).mul(ofB));
      sum = sum.add(FloatVector.fromArray(FLOATS, c, n).mul(ofC));
      sum.add(FloatVector.fromArray(FLOATS, d, n).mul(ofD)).intoArray(out, n);
    }
  }

  @Override
  public void addProduct(Row a, Row b, Row out) {
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.re, n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.im, n);
      FloatVector bRe = FloatVector.fromArray(FLOATS, b.re, n);
      FloatVector bIm = FloatVector.fromArray(FLOATS, b.im, n);
      FloatVector outRe = FloatVector.fromArray(FLOATS, out.re, n);
      FloatVector outIm = FloatVector.fromArray(FLOATS, out.im, n);
      aRe.fma(bRe, outRe).sub(aIm.mul(bIm)).intoArray(out.re, n);
      aRe.fma(bIm, aIm.fma(bRe, outIm)).intoArray(out.im, n);
    }
  }

  @Override
  public Moments moments(Row a, Row b, float[] weights, int from, int to) {
    FloatVector re = FloatVector.zero(FLOATS);
    FloatVector im = re;
    FloatVector first = re;
    FloatVector second = re;
    for (int n = from; n < to; n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.re, n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.im, n);
      FloatVector bRe = FloatVector.fromArray(FLOATS, b.re, n);
      FloatVector bIm = FloatVector.fromArray(FLOATS, b.im, n);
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
    return new Moments(
        new Complex(Lanes.sum(lanes, 0), Lanes.sum(lanes, 1)),
        Lanes.sum(lanes, 2),
        Lanes.sum(lanes, 3));
  }

  @Override
  public void addWeighted(Row a, float[] weights, Row out) {
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector weight = FloatVector.fromArray(FLOATS, weights, n);
      FloatVector outRe = FloatVector.fromArray(FLOATS, out.re, n);
      FloatVector outIm = FloatVector.fromArray(FLOATS, out.im, n);
      FloatVector.fromArray(FLOATS, a.re, n).fma(weight, outRe).intoArray(out.re, n);
      FloatVector.fromArray(FLOATS, a.im, n).fma(weight, outIm).intoArray(out.im, n);
    }
  }

  @Override
  public void addPower(Row a, int from, float factor, float[] out) {
    for (int n = 0; n < out.length; n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.re, from + n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.im, from + n);
      aRe.fma(aRe, aIm.mul(aIm))
          .mul(factor)
          .add(FloatVector.fromArray(FLOATS, out, n))
          .intoArray(out, n);
    }
  }

  @Override
  public void add(float[] a, float[] out) {
    for (int n = 0; n < out.length; n += COUNT) {
      FloatVector.fromArray(FLOATS, a, n)
          .add(FloatVector.fromArray(FLOATS, out, n))
          .intoArray(out, n);
    }
  }

  @Override
  public void rotate(Row a, Tone tone, Row out) {
    float[] start = start(tone);
    FloatVector re = FloatVector.fromArray(FLOATS, start, 0);
    FloatVector im = FloatVector.fromArray(FLOATS, start, COUNT);
    float stepRe = start[2 * COUNT];
    float stepIm = start[2 * COUNT + 1];
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.re, n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.im, n);
      aRe.mul(re).sub(aIm.mul(im)).intoArray(out.re, n);
      aRe.fma(im, aIm.mul(re)).intoArray(out.im, n);
      FloatVector next = re.mul(stepRe).sub(im.mul(stepIm));
      im = re.mul(stepIm).add(im.mul(stepRe));
      re = next;
    }
  }

  @Override
  public void addTone(Tone tone, Row out) {
    float[] start = start(tone);
    FloatVector re = FloatVector.fromArray(FLOATS, start, 0);
    FloatVector im = FloatVector.fromArray(FLOATS, start, COUNT);
    float stepRe = start[2 * COUNT];
    float stepIm = start[2 * COUNT + 1];
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector.fromArray(FLOATS, out.re, n).add(re).intoArray(out.re, n);
      FloatVector.fromArray(FLOATS, out.im, n).add(im).intoArray(out.im, n);
      FloatVector next = re.mul(stepRe).sub(im.mul(stepIm));
      im = re.mul(stepIm).add(im.mul(stepRe));
      re = next;
    }
  }

  /** A tone's first vector, real parts then imaginary, and the turn from one vector to the next. */
  private static float[] start(Tone tone) {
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

  @Override
  public Complex dot(Row a, Row b, int from, int to) {
    int end = from + FLOATS.loopBound(to - from);
    FloatVector re = FloatVector.zero(FLOATS);
    FloatVector im = FloatVector.zero(FLOATS);
    for (int n = from; n < end; n += COUNT) {
      FloatVector aRe = FloatVector.fromArray(FLOATS, a.re, n);
      FloatVector aIm = FloatVector.fromArray(FLOATS, a.im, n);
      FloatVector bRe = FloatVector.fromArray(FLOATS, b.re, n);
      FloatVector bIm = FloatVector.fromArray(FLOATS, b.im, n);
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
    int n = from;
    while (n + COUNT <= a.length
        && !FloatVector.fromArray(FLOATS, a, n).compare(VectorOperators.GT, level).anyTrue()) {
      n += COUNT;
    }
    return rest.nextAbove(a, n, level);
  }
}
