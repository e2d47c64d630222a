package dev.tyto.radar.inspect.measure;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;
import java.util.Arrays;
import java.util.Optional;

/**
 * Where a probe of the surveillance matches best in all of the reference, by overlap and save.
 *
 * @param isUnique false if it matches as well far from there, as a broadcast's pilots do
 */
record WideSearch(int skewSamples, boolean isUnique) {
  /** Noise passes this many times its mean power once in 10¹¹ lags. */
  private static final double SIGNIFICANT = 25;

  /** Pilots match with up to a sixth of the whole signal's power. */
  private static final double RIVAL_SHARE = 0.5;

  /** Empty if it matches nowhere. */
  static Optional<WideSearch> of(
      Channel reference, Channel surveillance, int at, int probe, Workspace space) {
    Fft fft = space.fft(4 * probe);
    int hop = fft.size() - probe;
    Row wanted = space.unclearedRow(fft.size());
    Row lags = space.unclearedRow(fft.size());
    float[] powers = space.unclearedReals(hop);
    surveillance.read(at, probe, wanted);
    fft.forward(wanted);
    double[] peaks = new double[(reference.count() - probe) / hop + 1];
    int top = 0;
    int best = 0;
    double sum = 0;
    for (int piece = 0; piece < peaks.length; piece++) {
      reference.read(piece * hop, fft.size(), lags);
      fft.forward(lags);
      ROWS.multiplyConj(lags, 0, wanted, lags);
      fft.inverse(lags);
      Arrays.fill(powers, 0);
      ROWS.addPower(lags, 0, 1f / fft.size() / fft.size(), powers);
      int peak = 0;
      for (int i = ROWS.nextAbove(powers, 0, powers[0]);
          i < hop;
          i = ROWS.nextAbove(powers, i, powers[peak])) {
        peak = i;
      }
      sum += ROWS.sum(powers, 0, hop);
      peaks[piece] = powers[peak];
      if (peaks[piece] >= peaks[top]) {
        top = piece;
        best = piece * hop + peak;
      }
    }
    double least = SIGNIFICANT * sum / reference.count();
    boolean unique = true;
    for (int piece = 0; piece < peaks.length; piece++) {
      unique &=
          Math.abs(piece - top) <= 1 || peaks[piece] < Math.max(least, RIVAL_SHARE * peaks[top]);
    }
    return peaks[top] > least ? Optional.of(new WideSearch(at - best, unique)) : Optional.empty();
  }
}
