package dev.tyto.radar.kernel;

import static dev.tyto.radar.kernel.Lanes.COUNT;
import static dev.tyto.radar.kernel.Lanes.FLOATS;

import dev.tyto.radar.domain.Complex;
import java.util.List;
import jdk.incubator.vector.FloatVector;

/**
 * The sums on the Vector API. Terms go four in a pass, and one that is missing has the factor zero.
 */
final class VectorSumKernels implements SumKernels {
  /** Rows are mixed in pieces of this length, which stay in the nearest cache. */
  private static final int PIECE = 1024;

  @Override
  public void addMixed(List<Row> rows, float[][] factors, int first, List<Row> outs) {
    int length = outs.get(0).length();
    for (Row row : rows) {
      Bounds.check(0, length, row);
    }
    for (Row row : outs) {
      Bounds.check(0, length, row);
    }
    float[] by = new float[16];
    for (int from = 0; from < length; from += PIECE) {
      int to = Math.min(length, from + PIECE);
      for (int j = 0; j < outs.size(); j += 4) {
        for (int k = 0; k < rows.size(); k += 4) {
          for (int i = 0; i < 16; i++) {
            boolean there = j + i / 4 < outs.size() && k + i % 4 < rows.size();
            by[i] = there ? factors[j + i / 4][first + k + i % 4] : 0;
          }
          Row a = rows.get(k);
          Row b = orLast(rows, k + 1);
          Row c = orLast(rows, k + 2);
          Row d = orLast(rows, k + 3);
          Row p = outs.get(j);
          Row q = orLast(outs, j + 1);
          Row r = orLast(outs, j + 2);
          Row s = orLast(outs, j + 3);

          mix(a.re, b.re, c.re, d.re, by, p.re, q.re, r.re, s.re, from, to);
          mix(a.im, b.im, c.im, d.im, by, p.im, q.im, r.im, s.im, from, to);
        }
      }
    }
  }

  private static Row orLast(List<Row> rows, int index) {
    return rows.get(Math.min(index, rows.size() - 1));
  }

  private static void mix(
      float[] a,
      float[] b,
      float[] c,
      float[] d,
      float[] by,
      float[] p,
      float[] q,
      float[] r,
      float[] s,
      int from,
      int to) {
    FloatVector pA = FloatVector.broadcast(FLOATS, by[0]);
    FloatVector pB = FloatVector.broadcast(FLOATS, by[1]);
    FloatVector pC = FloatVector.broadcast(FLOATS, by[2]);
    FloatVector pD = FloatVector.broadcast(FLOATS, by[3]);
    FloatVector qA = FloatVector.broadcast(FLOATS, by[4]);
    FloatVector qB = FloatVector.broadcast(FLOATS, by[5]);
    FloatVector qC = FloatVector.broadcast(FLOATS, by[6]);
    FloatVector qD = FloatVector.broadcast(FLOATS, by[7]);
    FloatVector rA = FloatVector.broadcast(FLOATS, by[8]);
    FloatVector rB = FloatVector.broadcast(FLOATS, by[9]);
    FloatVector rC = FloatVector.broadcast(FLOATS, by[10]);
    FloatVector rD = FloatVector.broadcast(FLOATS, by[11]);
    FloatVector sA = FloatVector.broadcast(FLOATS, by[12]);
    FloatVector sB = FloatVector.broadcast(FLOATS, by[13]);
    FloatVector sC = FloatVector.broadcast(FLOATS, by[14]);
    FloatVector sD = FloatVector.broadcast(FLOATS, by[15]);
    for (int n = from; n < to; n += COUNT) {
      FloatVector ofA = FloatVector.fromArray(FLOATS, a, n);
      FloatVector ofB = FloatVector.fromArray(FLOATS, b, n);
      FloatVector ofC = FloatVector.fromArray(FLOATS, c, n);
      FloatVector ofD = FloatVector.fromArray(FLOATS, d, n);
      FloatVector sum = ofB.fma(pB, ofA.fma(pA, FloatVector.fromArray(FLOATS, p, n)));
      ofD.fma(pD, ofC.fma(pC, sum)).intoArray(p, n);
      sum = ofB.fma(qB, ofA.fma(qA, FloatVector.fromArray(FLOATS, q, n)));
      ofD.fma(qD, ofC.fma(qC, sum)).intoArray(q, n);
      sum = ofB.fma(rB, ofA.fma(rA, FloatVector.fromArray(FLOATS, r, n)));
      ofD.fma(rD, ofC.fma(rC, sum)).intoArray(r, n);
      sum = ofB.fma(sB, ofA.fma(sA, FloatVector.fromArray(FLOATS, s, n)));
      ofD.fma(sD, ofC.fma(sC, sum)).intoArray(s, n);
    }
  }

  @Override
  public void mix(Row[] rows, int from, float[] factors, Row out, int at, int count) {
    Bounds.require(rows.length <= 4);
    Row a = rows[0];
    Row b = rows[Math.min(1, rows.length - 1)];
    Row c = rows[Math.min(2, rows.length - 1)];
    Row d = rows[rows.length - 1];
    Bounds.check(from, from + count, a, b);
    Bounds.check(from, from + count, c, d);
    Bounds.check(at, at + count, out);
    FloatVector ofA = FloatVector.broadcast(FLOATS, factors[0]);
    FloatVector ofB = FloatVector.broadcast(FLOATS, rows.length > 1 ? factors[1] : 0);
    FloatVector ofC = FloatVector.broadcast(FLOATS, rows.length > 2 ? factors[2] : 0);
    FloatVector ofD = FloatVector.broadcast(FLOATS, rows.length > 3 ? factors[3] : 0);
    for (int n = 0; n < count; n += COUNT) {
      FloatVector re = FloatVector.fromArray(FLOATS, a.re, from + n).mul(ofA);
      FloatVector im = FloatVector.fromArray(FLOATS, a.im, from + n).mul(ofA);
      re = FloatVector.fromArray(FLOATS, b.re, from + n).fma(ofB, re);
      im = FloatVector.fromArray(FLOATS, b.im, from + n).fma(ofB, im);
      re = FloatVector.fromArray(FLOATS, c.re, from + n).fma(ofC, re);
      im = FloatVector.fromArray(FLOATS, c.im, from + n).fma(ofC, im);
      FloatVector.fromArray(FLOATS, d.re, from + n).fma(ofD, re).intoArray(out.re, at + n);
      FloatVector.fromArray(FLOATS, d.im, from + n).fma(ofD, im).intoArray(out.im, at + n);
    }
  }

  @Override
  public void addEchoes(List<Tone> tones, Complex[][] factors, Row symbols, Row out, int at) {
    float[][] starts = new float[tones.size()][];
    for (int j = 0; j < starts.length; j++) {
      starts[j] = Lanes.start(tones.get(j));
    }
    float[][] four = new float[4][2 * COUNT + 2];
    for (int k = 0; k < factors.length; k++) {
      Bounds.check(at + k, at + k + symbols.length(), out);
      for (int j = next(factors[k], 0); j < starts.length; ) {
        for (float[] start : four) {
          boolean there = j < starts.length;
          scale(starts[there ? j : 0], there ? factors[k][j] : Complex.ZERO, start);
          j = next(factors[k], j + 1);
        }
        addFour(four[0], four[1], four[2], four[3], symbols, out, at + k);
      }
    }
  }

  private static int next(Complex[] factors, int from) {
    int j = from;
    while (j < factors.length && !(factors[j].power() > 0)) {
      j++;
    }
    return j;
  }

  /** From a tone's {@link Lanes#start} to that of its multiple. */
  private static void scale(float[] start, Complex factor, float[] out) {
    FloatVector re = FloatVector.fromArray(FLOATS, start, 0);
    FloatVector im = FloatVector.fromArray(FLOATS, start, COUNT);
    re.mul((float) factor.re()).sub(im.mul((float) factor.im())).intoArray(out, 0);
    re.mul((float) factor.im()).add(im.mul((float) factor.re())).intoArray(out, COUNT);
    out[2 * COUNT] = start[2 * COUNT];
    out[2 * COUNT + 1] = start[2 * COUNT + 1];
  }

  /** Each tone waits for its own last value, so four cost little more than one. */
  private static void addFour(
      float[] a, float[] b, float[] c, float[] d, Row symbols, Row out, int at) {
    FloatVector aRe = FloatVector.fromArray(FLOATS, a, 0);
    FloatVector aIm = FloatVector.fromArray(FLOATS, a, COUNT);
    FloatVector aCos = FloatVector.broadcast(FLOATS, a[2 * COUNT]);
    FloatVector aSin = FloatVector.broadcast(FLOATS, a[2 * COUNT + 1]);
    FloatVector aBack = FloatVector.broadcast(FLOATS, -a[2 * COUNT + 1]);
    FloatVector bRe = FloatVector.fromArray(FLOATS, b, 0);
    FloatVector bIm = FloatVector.fromArray(FLOATS, b, COUNT);
    FloatVector bCos = FloatVector.broadcast(FLOATS, b[2 * COUNT]);
    FloatVector bSin = FloatVector.broadcast(FLOATS, b[2 * COUNT + 1]);
    FloatVector bBack = FloatVector.broadcast(FLOATS, -b[2 * COUNT + 1]);
    FloatVector cRe = FloatVector.fromArray(FLOATS, c, 0);
    FloatVector cIm = FloatVector.fromArray(FLOATS, c, COUNT);
    FloatVector cCos = FloatVector.broadcast(FLOATS, c[2 * COUNT]);
    FloatVector cSin = FloatVector.broadcast(FLOATS, c[2 * COUNT + 1]);
    FloatVector cBack = FloatVector.broadcast(FLOATS, -c[2 * COUNT + 1]);
    FloatVector dRe = FloatVector.fromArray(FLOATS, d, 0);
    FloatVector dIm = FloatVector.fromArray(FLOATS, d, COUNT);
    FloatVector dCos = FloatVector.broadcast(FLOATS, d[2 * COUNT]);
    FloatVector dSin = FloatVector.broadcast(FLOATS, d[2 * COUNT + 1]);
    FloatVector dBack = FloatVector.broadcast(FLOATS, -d[2 * COUNT + 1]);
    for (int n = 0; n < symbols.length(); n += COUNT) {
      FloatVector re = aRe.add(bRe).add(cRe.add(dRe));
      FloatVector im = aIm.add(bIm).add(cIm.add(dIm));
      FloatVector sRe = FloatVector.fromArray(FLOATS, symbols.re, n);
      FloatVector sIm = FloatVector.fromArray(FLOATS, symbols.im, n);
      re.fma(sRe, FloatVector.fromArray(FLOATS, out.re, at + n))
          .sub(im.mul(sIm))
          .intoArray(out.re, at + n);
      re.fma(sIm, im.fma(sRe, FloatVector.fromArray(FLOATS, out.im, at + n)))
          .intoArray(out.im, at + n);
      re = aRe.fma(aCos, aIm.mul(aBack));
      aIm = aRe.fma(aSin, aIm.mul(aCos));
      aRe = re;
      re = bRe.fma(bCos, bIm.mul(bBack));
      bIm = bRe.fma(bSin, bIm.mul(bCos));
      bRe = re;
      re = cRe.fma(cCos, cIm.mul(cBack));
      cIm = cRe.fma(cSin, cIm.mul(cCos));
      cRe = re;
      re = dRe.fma(dCos, dIm.mul(dBack));
      dIm = dRe.fma(dSin, dIm.mul(dCos));
      dRe = re;
    }
  }
}
