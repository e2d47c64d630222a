package dev.tyto.radar.kernel.fft;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;

/**
 * An inverse FFT of which only a run of bins is wanted, each with a factor of its own. The last
 * pass is pruned to those bins.
 */
public final class PrunedFft {
  private final Fft fft;
  private final int firstBin;
  private final Row factors;
  private final Row spare;

  /** The run begins at a multiple of {@link Row#STEP}, and may go round the circle. */
  public PrunedFft(int size, int firstBin, Row factors, Workspace space) {
    fft = space.fft(size);
    this.firstBin = firstBin;
    this.factors = factors;
    spare = space.unclearedRow(size);
  }

  /** out[i] = gain · factors[i] · Σₜ a[from + t] · conj(b[t]) · exp(i2πt(firstBin + i)/size). */
  public void inverse(Row a, int from, Row b, Complex gain, Row out) {
    // With their parts exchanged, the rows give the conjugate product and the conjugate transform.
    Fft.Unfinished begun = fft.forward(a.swapped(), from, b.swapped(), spare, out.length());
    int radix = begun.radix();
    int stride = fft.size() / radix;
    for (int done = 0, run; done < out.length(); done += run) {
      int bin = Math.floorMod(firstBin + done, fft.size());
      run = Math.min(out.length() - done, stride - bin % stride);
      Row piece = out.slice(done, run);
      if (radix > 1) {
        VectorPrunedPass.run(
            begun.parts(), radix, stride, bin, gain, factors.slice(done, run), piece);
      } else {
        ROWS.multiplyConj(factors, done, begun.parts().slice(bin, run), piece);
        if (gain.re() != 1 || gain.im() != 0) {
          ROWS.scale(piece, gain, piece);
        }
      }
    }
  }
}
