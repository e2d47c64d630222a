package dev.tyto.radar.kernel.fft;

import dev.tyto.radar.kernel.Row;
import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** JTransforms, one column at a time, through a buffer in its own interleaved order. */
final class LibraryFft implements Fft.Plan {
  static {
    // CPIs already have a thread each, and the library's pool would outlive a Flink job.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final int size;
  private final int columns;
  private final FloatFFT_1D fft;
  private final float[] buffer;

  LibraryFft(int size, int columns) {
    this.size = size;
    this.columns = columns;
    fft = new FloatFFT_1D(size);
    buffer = new float[2 * size];
  }

  @Override
  public void forward(Row data) {
    for (int column = 0; column < columns; column++) {
      for (int t = 0; t < size; t++) {
        buffer[2 * t] = data.re(t * columns + column);
        buffer[2 * t + 1] = data.im(t * columns + column);
      }
      fft.complexForward(buffer);
      for (int k = 0; k < size; k++) {
        data.set(k * columns + column, buffer[2 * k], buffer[2 * k + 1]);
      }
    }
  }
}
