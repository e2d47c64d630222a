package dev.tyto.radar.signal;

/** The passes of {@link Fft}. */
interface FftKernels {

  /** For each entry of a pass's twiddle tables, the group of butterflies that it belongs to. */
  int[] twiddleOrder(int groups, int stride);

  /** Butterflies over the four quarters of x, written to y interleaved in runs of the stride. */
  void pass(Row x, Row y, int total, int stride, float[] twiddles);

  /** The last passes have no twiddles and move nothing, so x may be y. */
  void lastPassOfFour(Row x, Row y, int stride);

  /** It may write over the spare row, which is not x but may be y. */
  void lastPassOfEight(Row x, Row spare, Row y, int stride);
}
