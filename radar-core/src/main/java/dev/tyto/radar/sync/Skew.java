package dev.tyto.radar.sync;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;

/** Finds how much later the direct path is on the surveillance channel than on the reference. */
public final class Skew {
  private static final int SNIPPET_SAMPLES = 12288;

  /** Most receivers' channels are this close, and a search this far costs little. */
  private static final int NEAR_LAGS = 2048;

  /** A broadcast's prefixes and pilots give side peaks, but with less coherence than this. */
  private static final double SURE_COHERENCE = 0.1;

  /** Noise passes this many times its mean power once in 10¹¹ lags. */
  private static final double SIGNIFICANT = 25;

  /** A direct path this much weaker than the strongest scatterer is still taken for one. */
  private static final double FAINTEST_DIRECT = 0.01;

  /** Beyond this many cells, a peak's own sidelobes are below {@link #FAINTEST_DIRECT}. */
  private static final double SIDELOBE_CELLS = 4;

  /** Scatterers inside the direct path's own cell can move its peak by this share of a cell. */
  private static final double HIDDEN_PULL_CELLS = 0.1;

  private final int reach;
  private final Row spectrum;
  private final Row lags;
  private final float[] powers;
  private final double cellSamples;
  private final double coherence;
  private final boolean significant;
  private final int peak;

  private Skew(
      Channel reference, Channel surveillance, int first, int count, int reach, Workspace space) {
    this.reach = reach;
    Fft fft = space.fft(Fft.sizeFor(count + 2 * reach));
    int size = fft.size();
    spectrum = space.unclearedRow(size);
    lags = space.unclearedRow(size);
    reference.read(first, count, spectrum);
    surveillance.read(first - reach, count + 2 * reach, lags);
    double energies = ROWS.energy(spectrum) * ROWS.energy(lags) * count / (count + 2 * reach);
    fft.forward(spectrum);
    fft.forward(lags);
    ROWS.multiplyConj(lags, 0, spectrum, lags);
    double total = ROWS.energy(spectrum);
    ROWS.multiplyConj(spectrum, 0, spectrum, spectrum);
    // The bins' powers scatter exponentially, which doubles their mean square.
    cellSamples = total > 0 ? Math.max(1, size * ROWS.energy(spectrum) / (2 * total * total)) : 1;
    lags.unwrapTo(-size / 2, spectrum, size);
    fft.inverse(lags);
    powers = space.reals(2 * reach + 1 > size - Row.STEP ? size : 2 * reach + 1);
    ROWS.addPower(lags, 0, 1f / size / size, powers);
    int best = reach;
    for (int i = ROWS.nextAbove(powers, 0, powers[best]);
        i <= 2 * reach;
        i = ROWS.nextAbove(powers, i, powers[best])) {
      best = i;
    }
    peak = best - reach;
    coherence = powers[best] / energies;
    significant = coherence * count / cellSamples > SIGNIFICANT;
  }

  /**
   * In samples; zero if the channels have nothing in common.
   *
   * @param clutterSamples how far behind the direct path a stronger scatterer may lie
   */
  public static double find(
      Channel reference,
      Channel surveillance,
      int first,
      int count,
      int maxSkew,
      int clutterSamples,
      Workspace space) {
    if (maxSkew == 0) {
      return 0;
    }
    int length = Math.min(count, SNIPPET_SAMPLES);
    int from = first + (count - length) / 2;
    Skew search =
        new Skew(reference, surveillance, from, length, Math.min(maxSkew, NEAR_LAGS), space);
    if (search.coherence < SURE_COHERENCE && maxSkew > NEAR_LAGS) {
      search = new Skew(reference, surveillance, from, length, maxSkew, space);
    }
    return !search.significant || search.isBehindAlignedPath(clutterSamples) ? 0 : search.settle();
  }

  /** A well shielded antenna may hear a building better than the transmitter. */
  private boolean isBehindAlignedPath(int clutterSamples) {
    return peak > SIDELOBE_CELLS * cellSamples
        && peak <= clutterSamples
        && power(0) > FAINTEST_DIRECT * power(peak)
        && power(0) > SIGNIFICANT * meanPower(-10, -2, 0);
  }

  /**
   * Clutter close to the direct path pulls its peak. So no skew is preferred, then a whole number
   * of samples, and a fraction only where the clutter cannot account for it.
   */
  private double settle() {
    int size = spectrum.length();
    double top =
        DelayProfile.refine(
                        spectrum, size, (double) (peak + reach) / size, cellSamples / size, lags)
                    .delay()
                * size
            - reach;
    double pull =
        cellSamples * (HIDDEN_PULL_CELLS + 2 * Math.sqrt(meanPower(2, 10, peak) / power(peak)));
    return Math.abs(top) < pull ? 0 : Math.abs(top - Math.rint(top)) < pull ? Math.rint(top) : top;
  }

  private double meanPower(int fromCells, int toCells, int lag) {
    double sum = 0;
    for (int cells = fromCells; cells <= toCells; cells++) {
      sum += power(lag + (int) Math.round(cells * cellSamples));
    }
    return sum / (toCells - fromCells + 1);
  }

  private double power(int lag) {
    return Math.abs(lag) <= reach ? powers[lag + reach] : 0;
  }
}
