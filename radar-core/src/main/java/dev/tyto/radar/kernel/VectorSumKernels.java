package dev.tyto.radar.kernel;

import static dev.tyto.radar.kernel.Bounds.index;
import static dev.tyto.radar.kernel.Lanes.COUNT;
import static dev.tyto.radar.kernel.Lanes.FLOATS;
import static dev.tyto.radar.kernel.Lanes.START;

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
  public void addMixed(Row[] rows, float[][] factors, int first, Row[] outs) {
    int length = outs[0].length();
    for (Row row : rows) {
      Bounds.check(0, length, row);
      Bounds.checkIndices(row, row);
    }
    for (Row row : outs) {
      Bounds.check(0, length, row);
      Bounds.checkIndices(row, row);
    }
    float[] by = new float[8];
    for (int from = 0; from < length; from += PIECE) {
      for (int j = 0; j < outs.length; j += 2) {
        for (int k = 0; k < rows.length; k += 4) {
          for (int i = 0; i < by.length; i++) {
            boolean there = j + i / 4 < outs.length && k + i % 4 < rows.length;
            by[i] = there ? factors[j + i / 4][first + k + i % 4] : 0;
          }
          addFourToTwo(
              rows, k, by, outs[j], orLast(outs, j + 1), from, Math.min(length, from + PIECE));
        }
      }
    }
  }

  private static Row orLast(Row[] rows, int index) {
    return rows[Math.min(index, rows.length - 1)];
  }

  /** The factors of more outputs would not fit into AVX2's 16 registers. */
  private static void addFourToTwo(Row[] rows, int k, float[] by, Row p, Row q, int from, int to) {
    Row a = rows[k];
    Row b = orLast(rows, k + 1);
    Row c = orLast(rows, k + 2);
    Row d = orLast(rows, k + 3);
    FloatVector pA = FloatVector.broadcast(FLOATS, by[0]);
    FloatVector pB = FloatVector.broadcast(FLOATS, by[1]);
    FloatVector pC = FloatVector.broadcast(FLOATS, by[2]);
    FloatVector pD = FloatVector.broadcast(FLOATS, by[3]);
    FloatVector qA = FloatVector.broadcast(FLOATS, by[4]);
    FloatVector qB = FloatVector.broadcast(FLOATS, by[5]);
    FloatVector qC = FloatVector.broadcast(FLOATS, by[6]);
    FloatVector qD = FloatVector.broadcast(FLOATS, by[7]);
    for (int part = 0; part < 2; part++) {
      int aAt = index(part == 0 ? a.re : a.im);
      int bAt = index(part == 0 ? b.re : b.im);
      int cAt = index(part == 0 ? c.re : c.im);
      int dAt = index(part == 0 ? d.re : d.im);
      int pAt = index(part == 0 ? p.re : p.im);
      int qAt = index(part == 0 ? q.re : q.im);
      for (int i = from; i < to; i += COUNT) {
        int n = index(i);
        FloatVector ofA = FloatVector.fromArray(FLOATS, a.values, aAt + n);
        FloatVector ofB = FloatVector.fromArray(FLOATS, b.values, bAt + n);
        FloatVector ofC = FloatVector.fromArray(FLOATS, c.values, cAt + n);
        FloatVector ofD = FloatVector.fromArray(FLOATS, d.values, dAt + n);
        FloatVector sum =
            ofB.fma(pB, ofA.fma(pA, FloatVector.fromArray(FLOATS, p.values, pAt + n)));
        ofD.fma(pD, ofC.fma(pC, sum)).intoArray(p.values, pAt + n);
        sum = ofB.fma(qB, ofA.fma(qA, FloatVector.fromArray(FLOATS, q.values, qAt + n)));
        ofD.fma(qD, ofC.fma(qC, sum)).intoArray(q.values, qAt + n);
      }
    }
  }

  /** Its inner loop is over the rows, so that many of them are fetched from memory at once. */
  @Override
  public void addTurned(Row[] rows, int from, Row turns, int first, int end, Row out) {
    for (int m = first; m < end; m++) {
      Bounds.check(from, from + out.length(), rows[m]);
    }
    for (int n = 0; n < out.length(); n += COUNT) {
      FloatVector re = FloatVector.fromArray(FLOATS, out.values, out.re + n);
      FloatVector im = FloatVector.fromArray(FLOATS, out.values, out.im + n);
      for (int m = first; m < end; m++) {
        Row row = rows[m];
        FloatVector rowRe = FloatVector.fromArray(FLOATS, row.values, row.re + from + n);
        FloatVector rowIm = FloatVector.fromArray(FLOATS, row.values, row.im + from + n);
        re = re.add(rowRe.mul(turns.re(m)).add(rowIm.mul(turns.im(m))));
        im = im.add(rowIm.mul(turns.re(m)).sub(rowRe.mul(turns.im(m))));
      }
      re.intoArray(out.values, out.re + n);
      im.intoArray(out.values, out.im + n);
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
    Bounds.checkIndices(a, b);
    Bounds.checkIndices(c, d);
    Bounds.checkIndices(a, out);
    FloatVector ofA = FloatVector.broadcast(FLOATS, factors[0]);
    if (rows.length == 1) {
      for (int n = 0; n < count; n += COUNT) {
        FloatVector.fromArray(FLOATS, a.values, index(a.re + from, n))
            .mul(ofA)
            .intoArray(out.values, index(out.re + at, n));
        FloatVector.fromArray(FLOATS, a.values, index(a.im + from, n))
            .mul(ofA)
            .intoArray(out.values, index(out.im + at, n));
      }
      return;
    }
    FloatVector ofB = FloatVector.broadcast(FLOATS, factors[1]);
    FloatVector ofC = FloatVector.broadcast(FLOATS, rows.length > 2 ? factors[2] : 0);
    FloatVector ofD = FloatVector.broadcast(FLOATS, rows.length > 3 ? factors[3] : 0);
    for (int n = 0; n < count; n += COUNT) {
      FloatVector re = FloatVector.fromArray(FLOATS, a.values, index(a.re + from, n)).mul(ofA);
      FloatVector im = FloatVector.fromArray(FLOATS, a.values, index(a.im + from, n)).mul(ofA);
      re = FloatVector.fromArray(FLOATS, b.values, index(b.re + from, n)).fma(ofB, re);
      im = FloatVector.fromArray(FLOATS, b.values, index(b.im + from, n)).fma(ofB, im);
      re = FloatVector.fromArray(FLOATS, c.values, index(c.re + from, n)).fma(ofC, re);
      im = FloatVector.fromArray(FLOATS, c.values, index(c.im + from, n)).fma(ofC, im);
      FloatVector.fromArray(FLOATS, d.values, index(d.re + from, n))
          .fma(ofD, re)
          .intoArray(out.values, index(out.re + at, n));
      FloatVector.fromArray(FLOATS, d.values, index(d.im + from, n))
          .fma(ofD, im)
          .intoArray(out.values, index(out.im + at, n));
    }
  }

  @Override
  public void addEchoes(
      List<Tone> tones, double[][] shares, Complex[] turns, Row symbols, Row out, int at) {
    Complex[] steps = new Complex[tones.size()];
    for (int j = 0; j < steps.length; j++) {
      steps[j] = Complex.turn(tones.get(j).cyclesPerStep());
    }
    float[][] four = {new float[START], new float[START], new float[START], new float[START]};
    for (int k = 0; k < shares.length; k++) {
      Bounds.check(at + k, at + k + symbols.length(), out);
      for (int j = next(shares[k], 0); j < steps.length; ) {
        for (float[] start : four) {
          if (j < steps.length) {
            Complex first = tones.get(j).first().times(turns[k]);
            Lanes.start(shares[k][j] * first.re(), shares[k][j] * first.im(), steps[j], start);
            j = next(shares[k], j + 1);
          } else {
            Row.clear(start, 0, START);
          }
        }
        addFour(four[0], four[1], four[2], four[3], symbols, out, at + k);
      }
    }
  }

  private static int next(double[] shares, int from) {
    int j = from;
    while (j < shares.length && !(Math.abs(shares[j]) > 0)) {
      j++;
    }
    return j;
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
      FloatVector sRe = FloatVector.fromArray(FLOATS, symbols.values, symbols.re + n);
      FloatVector sIm = FloatVector.fromArray(FLOATS, symbols.values, symbols.im + n);
      re.fma(sRe, FloatVector.fromArray(FLOATS, out.values, out.re + at + n))
          .sub(im.mul(sIm))
          .intoArray(out.values, out.re + at + n);
      re.fma(sIm, im.fma(sRe, FloatVector.fromArray(FLOATS, out.values, out.im + at + n)))
          .intoArray(out.values, out.im + at + n);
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
