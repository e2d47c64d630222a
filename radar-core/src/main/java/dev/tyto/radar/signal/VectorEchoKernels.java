package dev.tyto.radar.signal;

import jdk.incubator.vector.FloatVector;
import java.util.List;
import jdk.incubator.vector.VectorOperators;

import static dev.tyto.radar.signal.Lanes.COUNT;
import static dev.tyto.radar.signal.Lanes.FLOATS;

/** Whitening, echoes and mixing on the Vector API. */
final class VectorEchoKernels implements EchoKernels {
  private static final float[] NO_TONE = new float[2 * COUNT + 2];

  @Override
  public void whiten(Row a, float[] gains, float limit, Complex factor, Row out, int at) {
    Bounds.check(0, a.length(), gains);
    Bounds.check(at, at + a.length(), out);
    float factorRe = (float) factor.re();
    float factorIm = (float) factor.im();
    for (int n = 0; n < a.length(); n += COUNT) {
      FloatVector gain = FloatVector.fromArray(FLOATS, gains, n);
      FloatVector re = FloatVector.fromArray(FLOATS, a.re, n).mul(gain);
      FloatVector im = FloatVector.fromArray(FLOATS, a.im, n).mul(gain);
      FloatVector kept =
          FloatVector.broadcast(FLOATS, 1).div(re.fma(re, im.mul(im)).mul(1 / limit).max(1f).sqrt());
      re.mul(factorRe).sub(im.mul(factorIm)).mul(kept).intoArray(out.re, at + n);
      re.mul(factorIm).add(im.mul(factorRe)).mul(kept).intoArray(out.im, at + n);
    }
  }

  @Override
  public void addEchoes(List<Tone> tones, Row symbols, Row out, int at) {
    Bounds.check(at, at + symbols.length(), out);
    for (int k = 0; k < tones.size(); k += 4) {
      addFour(start(tones, k), start(tones, k + 1), start(tones, k + 2), start(tones, k + 3), symbols, out, at);
    }
  }

  private static float[] start(List<Tone> tones, int index) {
    return index < tones.size() ? Lanes.start(tones.get(index)) : NO_TONE;
  }

  /** Each tone waits for its own last value, so four cost little more than one. */
  private static void addFour(float[] a, float[] b, float[] c, float[] d, Row symbols, Row out, int at) {
    FloatVector aRe = FloatVector.fromArray(FLOATS, a, 0);
    FloatVector aIm = FloatVector.fromArray(FLOATS, a, COUNT);
    FloatVector aCos = FloatVector.broadcast(FLOATS, a[2 * COUNT]);
    FloatVector aSin = FloatVector.broadcast(FLOATS, a[2 * COUNT + 1]);
    FloatVector bRe = FloatVector.fromArray(FLOATS, b, 0);
    FloatVector bIm = FloatVector.fromArray(FLOATS, b, COUNT);
    FloatVector bCos = FloatVector.broadcast(FLOATS, b[2 * COUNT]);
    FloatVector bSin = FloatVector.broadcast(FLOATS, b[2 * COUNT + 1]);
    FloatVector cRe = FloatVector.fromArray(FLOATS, c, 0);
    FloatVector cIm = FloatVector.fromArray(FLOATS, c, COUNT);
    FloatVector cCos = FloatVector.broadcast(FLOATS, c[2 * COUNT]);
    FloatVector cSin = FloatVector.broadcast(FLOATS, c[2 * COUNT + 1]);
    FloatVector dRe = FloatVector.fromArray(FLOATS, d, 0);
    FloatVector dIm = FloatVector.fromArray(FLOATS, d, COUNT);
    FloatVector dCos = FloatVector.broadcast(FLOATS, d[2 * COUNT]);
    FloatVector dSin = FloatVector.broadcast(FLOATS, d[2 * COUNT + 1]);
    for (int n = 0; n < symbols.length(); n += COUNT) {
      FloatVector re = aRe.add(bRe).add(cRe.add(dRe));
      FloatVector im = aIm.add(bIm).add(cIm.add(dIm));
      FloatVector sRe = FloatVector.fromArray(FLOATS, symbols.re, n);
      FloatVector sIm = FloatVector.fromArray(FLOATS, symbols.im, n);
      re.fma(sRe, FloatVector.fromArray(FLOATS, out.re, at + n)).sub(im.mul(sIm)).intoArray(out.re, at + n);
      re.fma(sIm, im.fma(sRe, FloatVector.fromArray(FLOATS, out.im, at + n))).intoArray(out.im, at + n);
      re = aRe.mul(aCos).sub(aIm.mul(aSin));
      aIm = aRe.fma(aSin, aIm.mul(aCos));
      aRe = re;
      re = bRe.mul(bCos).sub(bIm.mul(bSin));
      bIm = bRe.fma(bSin, bIm.mul(bCos));
      bRe = re;
      re = cRe.mul(cCos).sub(cIm.mul(cSin));
      cIm = cRe.fma(cSin, cIm.mul(cCos));
      cRe = re;
      re = dRe.mul(dCos).sub(dIm.mul(dSin));
      dIm = dRe.fma(dSin, dIm.mul(dCos));
      dRe = re;
    }
  }

  @Override
  public void mix(List<Row> rows, int from, float[] factors, Row out, int at, int count) {
    Bounds.require(rows.size() <= 3);
    Row a = rows.get(0);
    Row b = rows.get(Math.min(1, rows.size() - 1));
    Row c = rows.get(rows.size() - 1);
    Bounds.check(from, from + count, a, b, c);
    Bounds.check(at, at + count, out);
    float ofA = factors[0];
    float ofB = rows.size() > 1 ? factors[1] : 0;
    float ofC = rows.size() > 2 ? factors[2] : 0;
    for (int n = 0; n < count; n += COUNT) {
      FloatVector.fromArray(FLOATS, a.re, from + n).mul(ofA)
          .add(FloatVector.fromArray(FLOATS, b.re, from + n).mul(ofB))
          .add(FloatVector.fromArray(FLOATS, c.re, from + n).mul(ofC))
          .intoArray(out.re, at + n);
      FloatVector.fromArray(FLOATS, a.im, from + n).mul(ofA)
          .add(FloatVector.fromArray(FLOATS, b.im, from + n).mul(ofB))
          .add(FloatVector.fromArray(FLOATS, c.im, from + n).mul(ofC))
          .intoArray(out.im, at + n);
    }
  }

  @Override
  public int nextAbove(Row a, int from, float level) {
    Bounds.check(from, a.length(), a.length());
    int n = from;
    for (; n + COUNT <= a.length(); n += COUNT) {
      FloatVector re = FloatVector.fromArray(FLOATS, a.re, n);
      FloatVector im = FloatVector.fromArray(FLOATS, a.im, n);
      if (re.mul(re).add(im.mul(im)).compare(VectorOperators.GT, level).anyTrue()) {
        break;
      }
    }
    while (n < a.length() && !(a.re[n] * a.re[n] + a.im[n] * a.im[n] > level)) {
      n++;
    }
    return n;
  }
}
