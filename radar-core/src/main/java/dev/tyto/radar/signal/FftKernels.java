package dev.tyto.radar.signal;

/** The passes of {@link Fft}. */
interface FftKernels {

  /** A pass whose stride is below this gets a twiddle per element, not one per butterfly group. */
  int lanes();

  /** Butterflies over the four quarters of x, written to y interleaved in runs of the stride. */
  void pass(Row x, Row y, int total, int stride, float[] twiddles);

  /** The last passes have no twiddles and move nothing, so x may be y. */
  void lastPassOfFour(Row x, Row y, int stride);

  void lastPassOfTwo(Row x, Row y, int stride);
}
