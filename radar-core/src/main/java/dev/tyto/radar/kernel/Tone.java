package dev.tyto.radar.kernel;

import dev.tyto.radar.domain.Complex;

/** The sequence first · exp(i2π · cyclesPerStep · n). */
public record Tone(Complex first, double cyclesPerStep) {

  /** The tone that has this value at the index {@code pivot}. */
  public static Tone through(double pivot, Complex value, double cyclesPerStep) {
    return new Tone(value.times(Complex.turn(-pivot * cyclesPerStep)), cyclesPerStep);
  }
}
