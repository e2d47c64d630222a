package dev.tyto.radar.kernel.fft;

import static dev.tyto.radar.kernel.Lanes.COUNT;
import static dev.tyto.radar.kernel.Lanes.FLOATS;

import dev.tyto.radar.kernel.Bounds;
import dev.tyto.radar.kernel.Row;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * The FFT's passes of radix 4 on the Vector API. Each spells its butterfly out: a vector that
 * crosses a call which the compiler does not inline is allocated on the heap.
 */
final class VectorFftKernels {
  /**
   * Exchanges one bit of a lane's number with one of its vector's. A bit beyond the lanes stays.
   */
  private record Exchange(VectorShuffle<Float> flip, VectorMask<Float> set) {
    static Exchange ofBit(int bit) {
      int value = (1 << bit) % COUNT;
      return new Exchange(
          VectorShuffle.fromOp(FLOATS, lane -> lane ^ value),
          VectorMask.fromLong(
              FLOATS,
              IntStream.range(0, COUNT)
                  .filter(lane -> (lane & value) != 0)
                  .map(lane -> 1 << lane)
                  .sum()));
    }
  }

  private static final List<Exchange> EXCHANGES =
      IntStream.range(0, 4).mapToObj(Exchange::ofBit).toList();

  /** For each entry of a pass's twiddle tables, the group of butterflies that it belongs to. */
  int[] twiddleOrder(int groups, int stride) {
    if (stride >= COUNT) {
      return IntStream.range(0, groups).toArray();
    }
    // The first pass leaves the groups of each four vectors transposed, and the second undoes that.
    int runs = COUNT / 4;
    return IntStream.range(0, groups * stride)
        .map(i -> stride == 1 ? i : i / (4 * COUNT) * COUNT + i / 4 % runs * 4 + i / COUNT % 4)
        .toArray();
  }

  /** Butterflies over the four quarters of x, written to y interleaved in runs of the stride. */
  void pass(Row x, Row y, int total, int stride, float[] twiddles) {
    Bounds.check(0, total, x, y);
    if (stride >= COUNT) {
      wide(x, y, total / 4, stride, twiddles);
    } else {
      narrow(x, y, total / 4, stride, twiddles);
    }
  }

  private static void wide(Row x, Row y, int quarter, int stride, float[] w) {
    Bounds.require(stride % COUNT == 0 && quarter % stride == 0);
    float[] xr = x.re;
    float[] xi = x.im;
    float[] yr = y.re;
    float[] yi = y.im;
    long reciprocal = (1L << 40) / stride + 1;
    for (int i = 0; i < quarter; i += COUNT) {
      int p = (int) ((i * reciprocal) >> 40);
      int o = i + 3 * p * stride;
      int at = 6 * p;
      FloatVector ar = FloatVector.fromArray(FLOATS, xr, i);
      FloatVector ai = FloatVector.fromArray(FLOATS, xi, i);
      FloatVector br = FloatVector.fromArray(FLOATS, xr, i + quarter);
      FloatVector bi = FloatVector.fromArray(FLOATS, xi, i + quarter);
      FloatVector cr = FloatVector.fromArray(FLOATS, xr, i + 2 * quarter);
      FloatVector ci = FloatVector.fromArray(FLOATS, xi, i + 2 * quarter);
      FloatVector dr = FloatVector.fromArray(FLOATS, xr, i + 3 * quarter);
      FloatVector di = FloatVector.fromArray(FLOATS, xi, i + 3 * quarter);
      FloatVector sumRe = ar.add(cr);
      FloatVector sumIm = ai.add(ci);
      FloatVector gapRe = ar.sub(cr);
      FloatVector gapIm = ai.sub(ci);
      FloatVector oddSumRe = br.add(dr);
      FloatVector oddSumIm = bi.add(di);
      FloatVector oddGapRe = br.sub(dr);
      FloatVector oddGapIm = bi.sub(di);
      sumRe.add(oddSumRe).intoArray(yr, o);
      sumIm.add(oddSumIm).intoArray(yi, o);
      FloatVector re = gapRe.add(oddGapIm);
      FloatVector im = gapIm.sub(oddGapRe);
      FloatVector wr = FloatVector.broadcast(FLOATS, w[at]);
      FloatVector wi = FloatVector.broadcast(FLOATS, w[at + 1]);
      re.mul(wr).sub(im.mul(wi)).intoArray(yr, o + stride);
      re.fma(wi, im.mul(wr)).intoArray(yi, o + stride);
      re = sumRe.sub(oddSumRe);
      im = sumIm.sub(oddSumIm);
      wr = FloatVector.broadcast(FLOATS, w[at + 2]);
      wi = FloatVector.broadcast(FLOATS, w[at + 3]);
      re.mul(wr).sub(im.mul(wi)).intoArray(yr, o + 2 * stride);
      re.fma(wi, im.mul(wr)).intoArray(yi, o + 2 * stride);
      re = gapRe.sub(oddGapIm);
      im = gapIm.add(oddGapRe);
      wr = FloatVector.broadcast(FLOATS, w[at + 4]);
      wi = FloatVector.broadcast(FLOATS, w[at + 5]);
      re.mul(wr).sub(im.mul(wi)).intoArray(yr, o + 3 * stride);
      re.fma(wi, im.mul(wr)).intoArray(yi, o + 3 * stride);
    }
  }

  /**
   * A stride of 1 or 4 interleaves the four results within vectors. Each of those two passes
   * exchanges two bits of the lane's number with the result's, which takes only two shuffles.
   */
  private static void narrow(Row x, Row y, int quarter, int stride, float[] w) {
    Bounds.require((stride == 1 || stride == 4) && quarter % (4 * COUNT) == 0);
    Bounds.check(0, 6 * quarter, w);
    float[] xr = x.re;
    float[] xi = x.im;
    float[] yr = y.re;
    float[] yi = y.im;
    boolean first = stride == 1;
    VectorShuffle<Float> nearFlip = EXCHANGES.get(first ? 0 : 2).flip();
    VectorMask<Float> near = EXCHANGES.get(first ? 0 : 2).set();
    VectorShuffle<Float> farFlip = EXCHANGES.get(first ? 1 : 3).flip();
    VectorMask<Float> far = EXCHANGES.get(first ? 1 : 3).set();
    // Four vectors of input fill a span of the output. These place each result within it.
    int toB = first ? COUNT : 64;
    int toC = first ? 2 * COUNT : COUNT == 16 ? 128 : COUNT;
    int spread = first ? 4 * COUNT : 16;
    for (int i = 0; i < quarter; i += COUNT) {
      FloatVector ar = FloatVector.fromArray(FLOATS, xr, i);
      FloatVector ai = FloatVector.fromArray(FLOATS, xi, i);
      FloatVector br = FloatVector.fromArray(FLOATS, xr, i + quarter);
      FloatVector bi = FloatVector.fromArray(FLOATS, xi, i + quarter);
      FloatVector cr = FloatVector.fromArray(FLOATS, xr, i + 2 * quarter);
      FloatVector ci = FloatVector.fromArray(FLOATS, xi, i + 2 * quarter);
      FloatVector dr = FloatVector.fromArray(FLOATS, xr, i + 3 * quarter);
      FloatVector di = FloatVector.fromArray(FLOATS, xi, i + 3 * quarter);
      FloatVector sumRe = ar.add(cr);
      FloatVector sumIm = ai.add(ci);
      FloatVector gapRe = ar.sub(cr);
      FloatVector gapIm = ai.sub(ci);
      FloatVector oddSumRe = br.add(dr);
      FloatVector oddSumIm = bi.add(di);
      FloatVector oddGapRe = br.sub(dr);
      FloatVector oddGapIm = bi.sub(di);
      ar = sumRe.add(oddSumRe);
      ai = sumIm.add(oddSumIm);
      FloatVector re = gapRe.add(oddGapIm);
      FloatVector im = gapIm.sub(oddGapRe);
      FloatVector wr = FloatVector.fromArray(FLOATS, w, 6 * i);
      FloatVector wi = FloatVector.fromArray(FLOATS, w, 6 * i + COUNT);
      br = re.mul(wr).sub(im.mul(wi));
      bi = re.fma(wi, im.mul(wr));
      re = sumRe.sub(oddSumRe);
      im = sumIm.sub(oddSumIm);
      wr = FloatVector.fromArray(FLOATS, w, 6 * i + 2 * COUNT);
      wi = FloatVector.fromArray(FLOATS, w, 6 * i + 3 * COUNT);
      cr = re.mul(wr).sub(im.mul(wi));
      ci = re.fma(wi, im.mul(wr));
      re = gapRe.sub(oddGapIm);
      im = gapIm.add(oddGapRe);
      wr = FloatVector.fromArray(FLOATS, w, 6 * i + 4 * COUNT);
      wi = FloatVector.fromArray(FLOATS, w, 6 * i + 5 * COUNT);
      dr = re.mul(wr).sub(im.mul(wi));
      di = re.fma(wi, im.mul(wr));

      // The lanes that change places share one vector for their shuffle, which is the dearest step.
      FloatVector moved = br.blend(ar, near).rearrange(nearFlip);
      ar = ar.blend(moved, near);
      br = moved.blend(br, near);
      moved = dr.blend(cr, near).rearrange(nearFlip);
      cr = cr.blend(moved, near);
      dr = moved.blend(dr, near);
      moved = bi.blend(ai, near).rearrange(nearFlip);
      ai = ai.blend(moved, near);
      bi = moved.blend(bi, near);
      moved = di.blend(ci, near).rearrange(nearFlip);
      ci = ci.blend(moved, near);
      di = moved.blend(di, near);
      int o = 4 * (i & -4 * COUNT) + (i / COUNT & 3) * spread;
      if (first || COUNT == 16) {
        moved = cr.blend(ar, far).rearrange(farFlip);
        ar.blend(moved, far).intoArray(yr, o);
        moved.blend(cr, far).intoArray(yr, o + toC);
        moved = dr.blend(br, far).rearrange(farFlip);
        br.blend(moved, far).intoArray(yr, o + toB);
        moved.blend(dr, far).intoArray(yr, o + toB + toC);
        moved = ci.blend(ai, far).rearrange(farFlip);
        ai.blend(moved, far).intoArray(yi, o);
        moved.blend(ci, far).intoArray(yi, o + toC);
        moved = di.blend(bi, far).rearrange(farFlip);
        bi.blend(moved, far).intoArray(yi, o + toB);
        moved.blend(di, far).intoArray(yi, o + toB + toC);
      } else {
        // Eight lanes have no fourth bit to exchange.
        ar.intoArray(yr, o);
        br.intoArray(yr, o + toB);
        cr.intoArray(yr, o + toC);
        dr.intoArray(yr, o + toB + toC);
        ai.intoArray(yi, o);
        bi.intoArray(yi, o + toB);
        ci.intoArray(yi, o + toC);
        di.intoArray(yi, o + toB + toC);
      }
    }
  }
}
