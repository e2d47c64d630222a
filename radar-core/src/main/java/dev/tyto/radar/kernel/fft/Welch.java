package dev.tyto.radar.kernel.fft;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import java.util.List;

/**
 * Two channels' power spectra and their cross spectrum, summed over segments, in an FFT's order.
 */
public final class Welch {
  public final float[] ofFirst;
  public final float[] ofSecond;

  /** The second channel times the conjugate of the first. */
  public final Row cross;

  private final Fft fft;

  /** Hann's, of unit energy. */
  private final float[] window;

  public Welch(int size, Workspace space) {
    fft = space.fft(size);
    ofFirst = space.reals(size);
    ofSecond = space.reals(size);
    cross = space.row(size);
    window = space.shared(float[].class, List.of(Welch.class, size), () -> hann(size));
  }

  private static float[] hann(int size) {
    float[] window = new float[size];
    for (int n = 0; n < size; n++) {
      window[n] = (float) ((1 - Complex.turn((double) n / size).re()) / Math.sqrt(1.5 * size));
    }
    return window;
  }

  /** Adds a segment of each channel, and spends both rows. */
  public void add(Row first, Row second, double weight) {
    addFirst(first, weight);
    transform(second, weight, ofSecond);
    ROWS.multiplyConj(second, 0, first, second);
    ROWS.addScaled(second, Complex.real(weight), cross);
  }

  /** Adds a segment of the first channel alone, and spends its row. */
  public void addFirst(Row first, double weight) {
    transform(first, weight, ofFirst);
  }

  private void transform(Row segment, double weight, float[] powers) {
    ROWS.weigh(segment, window, segment);
    fft.forward(segment);
    ROWS.addPower(segment, 0, (float) weight, powers);
  }
}
