package dev.tyto.radar.kernel.fft;

import static dev.tyto.radar.kernel.Lanes.COUNT;
import static dev.tyto.radar.kernel.Lanes.FLOATS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Bounds;
import dev.tyto.radar.kernel.Row;
import jdk.incubator.vector.FloatVector;

/**
 * The FFT's last pass for one of each butterfly's results. Terms that lie half the radix apart
 * differ only by a sign, so there are at most four to turn. One that is missing has the factor
 * zero.
 */
final class VectorPrunedPass {
  private VectorPrunedPass() {}

  /** out[n] = gain · factors[n] · conj(X[bin + n]), for bins within one stride of x. */
  static void run(Row x, int radix, int stride, int bin, Complex gain, Row factors, Row out) {
    Bounds.require(radix > 2 && radix <= 8 && (radix % 2 == 0 || radix == 3) && stride > 0);
    Bounds.check(0, (long) radix * stride, x.length());
    Bounds.check(bin % stride, (long) bin % stride + out.length(), stride);
    Bounds.check(0, out.length(), factors);
    Bounds.checkIndices(x, out);
    Bounds.checkIndices(factors, out);
    int result = bin / stride;
    boolean paired = radix % 2 == 0;
    int terms = paired ? radix / 2 : radix;
    int half = Bounds.index(paired ? terms * stride : 0);
    int b = Bounds.index(stride);
    int c = Bounds.index(Math.min(2, terms - 1) * stride);
    int d = Bounds.index((terms - 1) * stride);
    Complex step = Complex.turn((double) result / radix);
    Complex ofB = gain.times(step);
    Complex ofC = ofB.times(step).times(terms > 2 ? 1 : 0);
    Complex ofD = ofC.times(step).times(terms > 3 ? 1 : 0);
    FloatVector sign = FloatVector.broadcast(FLOATS, paired ? 1f - 2 * (result % 2) : 0f);
    FloatVector aCos = FloatVector.broadcast(FLOATS, (float) gain.re());
    FloatVector aSin = FloatVector.broadcast(FLOATS, (float) gain.im());
    FloatVector bCos = FloatVector.broadcast(FLOATS, (float) ofB.re());
    FloatVector bSin = FloatVector.broadcast(FLOATS, (float) ofB.im());
    FloatVector cCos = FloatVector.broadcast(FLOATS, (float) ofC.re());
    FloatVector cSin = FloatVector.broadcast(FLOATS, (float) ofC.im());
    FloatVector dCos = FloatVector.broadcast(FLOATS, (float) ofD.re());
    FloatVector dSin = FloatVector.broadcast(FLOATS, (float) ofD.im());
    float[] xs = x.values;
    int xr = Bounds.index(x.re + bin % stride);
    int xi = Bounds.index(x.im + bin % stride);
    int fr = Bounds.index(factors.re);
    int fi = Bounds.index(factors.im);
    int yr = Bounds.index(out.re);
    int yi = Bounds.index(out.im);
    int count = Bounds.index(out.length());
    for (int i = 0; i < count; i += COUNT) {
      int n = Bounds.index(i);
      FloatVector low = FloatVector.fromArray(FLOATS, xs, xr + n);
      FloatVector part = FloatVector.fromArray(FLOATS, xs, xr + n + half).fma(sign, low);
      FloatVector re = part.mul(aCos);
      FloatVector plus = part.mul(aSin);
      low = FloatVector.fromArray(FLOATS, xs, xi + n);
      part = FloatVector.fromArray(FLOATS, xs, xi + n + half).fma(sign, low);
      FloatVector other = part.mul(aSin);
      FloatVector minus = part.mul(aCos);
      low = FloatVector.fromArray(FLOATS, xs, xr + n + b);
      part = FloatVector.fromArray(FLOATS, xs, xr + n + b + half).fma(sign, low);
      re = part.fma(bCos, re);
      plus = part.fma(bSin, plus);
      low = FloatVector.fromArray(FLOATS, xs, xi + n + b);
      part = FloatVector.fromArray(FLOATS, xs, xi + n + b + half).fma(sign, low);
      other = part.fma(bSin, other);
      minus = part.fma(bCos, minus);
      low = FloatVector.fromArray(FLOATS, xs, xr + n + c);
      part = FloatVector.fromArray(FLOATS, xs, xr + n + c + half).fma(sign, low);
      re = part.fma(cCos, re);
      plus = part.fma(cSin, plus);
      low = FloatVector.fromArray(FLOATS, xs, xi + n + c);
      part = FloatVector.fromArray(FLOATS, xs, xi + n + c + half).fma(sign, low);
      other = part.fma(cSin, other);
      minus = part.fma(cCos, minus);
      low = FloatVector.fromArray(FLOATS, xs, xr + n + d);
      part = FloatVector.fromArray(FLOATS, xs, xr + n + d + half).fma(sign, low);
      re = part.fma(dCos, re);
      plus = part.fma(dSin, plus);
      low = FloatVector.fromArray(FLOATS, xs, xi + n + d);
      part = FloatVector.fromArray(FLOATS, xs, xi + n + d + half).fma(sign, low);
      other = part.fma(dSin, other);
      minus = part.fma(dCos, minus);
      re = re.add(other);
      FloatVector im = plus.sub(minus);
      FloatVector byRe = FloatVector.fromArray(FLOATS, factors.values, fr + n);
      FloatVector byIm = FloatVector.fromArray(FLOATS, factors.values, fi + n);
      re.mul(byRe).sub(im.mul(byIm)).intoArray(out.values, yr + n);
      re.fma(byIm, im.mul(byRe)).intoArray(out.values, yi + n);
    }
  }
}
