package dev.tyto.radar.simulate.scene;

import dev.tyto.radar.domain.Complex;

/**
 * A propeller, or a wind turbine's rotor. Each blade is a straight wire from the hub, which flashes
 * when it is broadside, so the echo is a comb of lines at multiples of the blade rate.
 *
 * @param tipRateMps the greatest bistatic range rate of a tip against the hub, where the comb ends
 */
public record Rotor(int blades, double turnsPerSecond, double tipRateMps) {
  /** How often a blade passes. */
  public double bladeRateHz() {
    return blades * turnsPerSecond;
  }

  /**
   * Σ exp(−iπx) sinc(x) over the blades, where x is a tip's path less the hub's, in wavelengths.
   */
  public Complex echo(double turns, double wavelengthM) {
    double reach = tipRateMps / (2 * Math.PI * turnsPerSecond * wavelengthM);
    Complex sum = Complex.ZERO;
    for (int blade = 0; blade < blades; blade++) {
      double x = reach * Complex.turn(turns + (double) blade / blades).re();
      Complex centre = Complex.turn(-x / 2);
      sum = sum.plus(centre.times(Math.abs(x) < 1e-9 ? 1 : -centre.im() / (Math.PI * x)));
    }
    return sum;
  }
}
