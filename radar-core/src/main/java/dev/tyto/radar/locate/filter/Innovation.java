package dev.tyto.radar.locate.filter;

/** Updates a state with one measurement after another, and sums up how well they fitted. */
public final class Innovation {
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  private final Gaussian state;
  private double chiSquare;
  private double logLikelihood;

  /** The state is changed in place. */
  public Innovation(Gaussian state) {
    this.state = state;
  }

  public void take(Linearisation.Line line, double measured, double variance) {
    take(line, measured, variance, variance);
  }

  /**
   * For an error that successive measurements share: it is judged by one variance and weighed by
   * another.
   */
  void take(Linearisation.Line line, double measured, double variance, double weighedAs) {
    double innovation = measured - line.at(state);
    double spread = state.variance(line.h()) + variance;
    chiSquare += innovation * innovation / spread;
    logLikelihood -= (innovation * innovation / spread + Math.log(spread) + LOG_TWO_PI) / 2;
    state.update(line.h(), innovation, weighedAs);
  }

  public Gaussian state() {
    return state;
  }

  public double chiSquare() {
    return chiSquare;
  }

  public double logLikelihood() {
    return logLikelihood;
  }
}
