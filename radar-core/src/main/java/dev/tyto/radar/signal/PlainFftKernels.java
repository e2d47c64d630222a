package dev.tyto.radar.signal;

import java.util.stream.IntStream;

/** The plain twin of {@link VectorFftKernels}. */
final class PlainFftKernels implements FftKernels {
  private static final float[] NO_TWIDDLES = {1, 0, 1, 0, 1, 0};
  private static final float[] EIGHTHS = Fft.twiddles(8, new int[] {0, 1});

  @Override
  public int[] twiddleOrder(int groups, int stride) {
    return IntStream.range(0, groups).toArray();
  }

  @Override
  public void pass(Row x, Row y, int total, int stride, float[] w) {
    int quarter = total / 4;
    int groups = quarter / stride;
    for (int p = 0; p < groups; p++) {
      for (int i = p * stride, o = 4 * i; i < (p + 1) * stride; i++, o++) {
        float sumRe = x.re[i] + x.re[i + 2 * quarter];
        float sumIm = x.im[i] + x.im[i + 2 * quarter];
        float gapRe = x.re[i] - x.re[i + 2 * quarter];
        float gapIm = x.im[i] - x.im[i + 2 * quarter];
        float oddSumRe = x.re[i + quarter] + x.re[i + 3 * quarter];
        float oddSumIm = x.im[i + quarter] + x.im[i + 3 * quarter];
        float oddGapRe = x.re[i + quarter] - x.re[i + 3 * quarter];
        float oddGapIm = x.im[i + quarter] - x.im[i + 3 * quarter];
        y.re[o] = sumRe + oddSumRe;
        y.im[o] = sumIm + oddSumIm;
        put(y, o + stride, gapRe + oddGapIm, gapIm - oddGapRe, w[p], w[groups + p]);
        put(
            y,
            o + 2 * stride,
            sumRe - oddSumRe,
            sumIm - oddSumIm,
            w[2 * groups + p],
            w[3 * groups + p]);
        put(
            y,
            o + 3 * stride,
            gapRe - oddGapIm,
            gapIm + oddGapRe,
            w[4 * groups + p],
            w[5 * groups + p]);
      }
    }
  }

  @Override
  public void lastPassOfFour(Row x, Row y, int stride) {
    pass(x, y, 4 * stride, stride, NO_TWIDDLES);
  }

  @Override
  public void lastPassOfEight(Row x, Row spare, Row y, int stride) {
    pass(x, spare, 8 * stride, stride, EIGHTHS);
    for (int i = 0, half = 4 * stride; i < half; i++) {
      float gapRe = spare.re[i] - spare.re[i + half];
      float gapIm = spare.im[i] - spare.im[i + half];
      y.re[i] = spare.re[i] + spare.re[i + half];
      y.im[i] = spare.im[i] + spare.im[i + half];
      y.re[i + half] = gapRe;
      y.im[i + half] = gapIm;
    }
  }

  private static void put(Row y, int at, float re, float im, float wRe, float wIm) {
    y.re[at] = re * wRe - im * wIm;
    y.im[at] = re * wIm + im * wRe;
  }
}
