package dev.tyto.radar.clutter;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Workspace;

/**
 * Solves the Wiener-Hopf equations, Σⱼ r[i − j] h[j] = p[i], by conjugate gradients. Both the
 * Toeplitz product and the preconditioner are FFTs, so thousands of taps cost well under a
 * millisecond.
 */
final class WienerFilter {
  /** Loads the diagonal, 60 dB below the signal. */
  private static final double FLOOR = 1e-6;

  /** The preconditioner understates the error at a band's edges by up to 15 dB. */
  private static final double TOLERANCE = 3e-8;

  private static final int MAX_STEPS = 60;

  private final int taps;
  private final Fft fft;
  private final float[] spectrum;
  private final float[] inverse;
  private final Workspace space;

  /** The autocorrelation is circular, and longer than twice the taps. */
  WienerFilter(Row autocorrelation, int taps, Workspace space) {
    this.taps = taps;
    this.space = space;
    fft = space.fft(Fft.sizeFor(2 * taps));
    int size = fft.size();
    Row exact = space.row(size);
    Row tapered = space.row(size);
    for (int lag = 1 - taps; lag < taps; lag++) {
      Complex value =
          autocorrelation.get(lag & (autocorrelation.length() - 1)).times(lag == 0 ? 1 + FLOOR : 1);
      exact.set(lag & (size - 1), value.times(1.0 / size));
      // A triangle keeps the spectrum positive.
      tapered.set(lag & (size - 1), value.times(1 - Math.abs(lag) / (double) taps));
    }
    fft.forward(exact);
    fft.forward(tapered);
    spectrum = exact.reals();
    inverse = tapered.reals();
    for (int k = 0; k < size; k++) {
      inverse[k] = 1 / (size * Math.max(inverse[k], (float) FLOOR * autocorrelation.re(0)));
    }
  }

  /** The taps for a cross-correlation whose first lags are theirs. */
  Row solve(Row crossCorrelation) {
    Row filter = space.row(fft.size());
    Row residual = space.row(fft.size());
    Row direction = space.row(fft.size());
    Row product = space.row(fft.size());
    crossCorrelation.copyTo(0, residual, 0, taps);
    double first = 0;
    double last = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS; step++) {
      convolve(residual, inverse, product);
      double left = ROWS.dot(residual, product).re();
      first = step == 0 ? left : first;
      if (!(left > TOLERANCE * first)) {
        break;
      }
      ROWS.scale(direction, Complex.real(left / last), direction);
      ROWS.addScaled(product, Complex.ONE, direction);
      convolve(direction, spectrum, product);
      double curvature = ROWS.dot(direction, product).re();
      if (!(curvature > 0)) {
        break;
      }
      ROWS.addScaled(direction, Complex.real(left / curvature), filter);
      ROWS.addScaled(product, Complex.real(-left / curvature), residual);
      last = left;
    }
    return filter;
  }

  private void convolve(Row vector, float[] gains, Row out) {
    vector.copyTo(0, out, 0, out.length());
    fft.forward(out);
    ROWS.weigh(out, gains, out);
    fft.inverse(out);
    out.clear(taps, out.length());
  }
}
