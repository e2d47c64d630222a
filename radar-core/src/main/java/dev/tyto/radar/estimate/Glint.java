package dev.tyto.radar.estimate;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.fit.Separation;
import java.nio.ByteBuffer;

/**
 * What several CPIs show of two echoes within one main lobe, by Sherman's complex monopulse. Echoes
 * a₁ and a₂ that lie d apart look like one of a₁ + a₂, with a slope of (a₁ − a₂)·d/2 across the
 * tiles. One CPI cannot tell a wide pair in phase from a narrow one out of phase. But as their
 * phases turn, the sum and the difference get the same mean power, so Σ|slope|² / Σ|sum|² = d²/4.
 *
 * <p>All sums are over CPIs, in units of the noise, with x and y in cells.
 *
 * @param xx with xy and yy, of the slopes' products
 * @param noiseX with noiseY, what noise alone puts in xx and yy
 */
record Glint(
    double looks, double sum, double xx, double xy, double yy, double noiseX, double noiseY) {
  static final Glint NONE = new Glint(0, 0, 0, 0, 0, 0, 0);
  static final int DOUBLES = 7;

  /** A CPI's weight falls by 1/e over 16 more. */
  private static final double MEMORY = 1 - 1.0 / 16;

  /** Noise passes its usual largest singular value by this much less than once in 100,000 times. */
  private static final double MARGIN = 3.4;

  /** After one more CPI, which showed that. */
  Glint then(Glint next) {
    return new Glint(
        MEMORY * looks + next.looks,
        MEMORY * sum + next.sum,
        MEMORY * xx + next.xx,
        MEMORY * xy + next.xy,
        MEMORY * yy + next.yy,
        MEMORY * noiseX + next.noiseX,
        MEMORY * noiseY + next.noiseY);
  }

  /** Whether the slopes are more than noise. */
  boolean isPair() {
    double largest = largest(xx / noiseX, xy / Math.sqrt(noiseX * noiseY), yy / noiseY) * looks;
    return Math.sqrt(largest) > Math.sqrt(looks) + MARGIN;
  }

  Separation separation() {
    double a = xx - noiseX;
    double b = yy - noiseY;
    double cells = 2 * Math.sqrt(Math.max(0, largest(a, xy, b)) / sum);
    Complex along = Complex.turn(new Complex(a - b, 2 * xy).cycles() / 2);
    return new Separation(cells * along.re(), cells * along.im());
  }

  /** The larger eigenvalue of a symmetric 2 × 2 matrix. */
  private static double largest(double a, double cross, double b) {
    return (a + b) / 2 + Math.sqrt((a - b) * (a - b) / 4 + cross * cross);
  }

  void write(ByteBuffer out) {
    out.putDouble(looks).putDouble(sum).putDouble(xx).putDouble(xy).putDouble(yy);
    out.putDouble(noiseX).putDouble(noiseY);
  }

  static Glint read(ByteBuffer in) {
    return new Glint(
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble());
  }
}
