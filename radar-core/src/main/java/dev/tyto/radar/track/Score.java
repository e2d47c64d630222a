package dev.tyto.radar.track;

import dev.tyto.radar.domain.Levels;

/**
 * Sittler's track score: the log-odds that a row of plots is an aircraft, and not chance. Densities
 * are per CPI, m and m/s.
 *
 * @param fit the log of the plots' density if it is an aircraft
 * @param noise the log of their density if they are noise
 */
record Score(double fit, double noise) {
  /** The share of CPIs that give a plot of an aircraft that can be tracked. */
  static final double DETECTION_PROBABILITY = 0.8;

  /** A new aircraft in every tenth CPI, somewhere in 100 km and 1,000 m/s. */
  private static final double BIRTH_DENSITY = 1e-9;

  /** One stray detection a CPI, in the same space. */
  private static final double STRAY_DENSITY = 1e-8;

  /** Aircraft's SNRs are spread evenly over this many e-folds: 22 dB. */
  private static final double SNR_FOLDS = 5;

  static Score of(Plot plot, Look look) {
    return new Score(StrictMath.log(BIRTH_DENSITY), StrictMath.log(noiseDensity(plot, look)));
  }

  /** Even odds, for so many detections whose fit is not known. */
  static Score even(long hits) {
    double strays = hits * StrictMath.log(STRAY_DENSITY);
    return new Score(strays, strays);
  }

  /**
   * Of noise that looks like this plot, as if its SNR were spread as aircraft's is. A cell has
   * T·exp(−T) peaks for each unit of SNR at T.
   */
  static double noiseDensity(Plot plot, Look look) {
    if (!plot.isCandidate()) {
      return STRAY_DENSITY;
    }
    double snr = Levels.power(plot.strongest().snrDb());
    return STRAY_DENSITY + SNR_FOLDS * snr * snr * StrictMath.exp(-snr) / look.cellArea();
  }

  Score hit(double logLikelihood, Plot plot, Look look) {
    return new Score(
        fit + StrictMath.log(DETECTION_PROBABILITY) + logLikelihood,
        noise + StrictMath.log(noiseDensity(plot, look)));
  }

  Score missed() {
    return new Score(fit + StrictMath.log(1 - DETECTION_PROBABILITY), noise);
  }

  /** Against noise, or against clutter of this density if that is the likelier. */
  double logOdds(long hits, double clutterDensity) {
    return fit - Math.max(noise, hits * StrictMath.log(clutterDensity));
  }
}
