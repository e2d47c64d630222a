package dev.tyto.radar.kernel;

import dev.tyto.radar.domain.Complex;

/** What a least-squares fit of a by a multiple of b needs: Σ a · conj(b), Σ|a|² and Σ|b|². */
public record Moments(Complex cross, double first, double second) {

  public Moments plus(Moments other) {
    return new Moments(cross.plus(other.cross), first + other.first, second + other.second);
  }

  /** Those of factor · a and b. */
  Moments times(Complex factor) {
    return new Moments(cross.times(factor), first * factor.power(), second);
  }

  /** The multiple that fits best. */
  public Complex gain() {
    return second > 0 ? cross.times(1 / second) : Complex.ZERO;
  }

  /** Σ|a − gain · b|². */
  public double misfit(Complex gain) {
    return Math.max(0, first - 2 * cross.timesConj(gain).re() + gain.power() * second);
  }
}
