package dev.tyto.radar.kernel.fit;

import dev.tyto.radar.domain.Complex;

/** From one path to another, in cells. */
public record Separation(double doppler, double delay) {
  /** The one whose x², x·y and y² are nearest to these: their matrix's top eigenvector. */
  public static Separation ofSquares(double xx, double xy, double yy) {
    Complex skew = new Complex((xx - yy) / 2, xy);
    Complex along =
        Complex.turn(skew.cycles() / 2).times(Math.sqrt(Math.max(0, (xx + yy) / 2 + skew.abs())));
    return new Separation(along.re(), along.im());
  }

  public double cells() {
    return Math.sqrt(doppler * doppler + delay * delay);
  }
}
