package dev.tyto.radar.estimate;

import dev.tyto.radar.kernel.fit.Separation;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * What several CPIs show of a main lobe's width. A pair that stays in phase has no {@link Glint},
 * but it is wider than one echo, by a term that is linear in x², x·y and y² of its separation.
 *
 * @param xx with xy and yy, the sums of those terms' products with the data, in units of the noise
 * @param weight the sum of the energies of x²'s term, and so of y²'s
 * @param crossWeight that of x·y's
 */
record Width(double xx, double xy, double yy, double weight, double crossWeight) {
  static final Width NONE = new Width(0, 0, 0, 0, 0);
  static final int DOUBLES = 5;

  /** Noise passes this many deviations, in any direction, once in 10,000 times. */
  private static final double MARGIN = 4.1;

  /** Two tuners whose filters differ by 0.35 dB at the band's edges widen every echo so much. */
  private static final double NARROWEST_CELLS = 0.18;

  /** After one more CPI, with the earlier ones at this weight. */
  Width then(Width next, double memory) {
    return new Width(
        memory * xx + next.xx,
        memory * xy + next.xy,
        memory * yy + next.yy,
        memory * weight + next.weight,
        memory * crossWeight + next.crossWeight);
  }

  /** Empty unless it is more than noise. */
  Optional<Separation> separation() {
    Separation seen = Separation.ofSquares(xx / weight, xy / crossWeight, yy / weight);
    double x = seen.doppler() * seen.doppler();
    double y = seen.delay() * seen.delay();
    double product = x * xx + seen.doppler() * seen.delay() * xy + y * yy;
    double energy = (x * x + y * y) * weight + x * y * crossWeight;
    return seen.cells() > NARROWEST_CELLS && product > MARGIN * Math.sqrt(energy / 2)
        ? Optional.of(seen)
        : Optional.empty();
  }

  void write(ByteBuffer out) {
    out.putDouble(xx).putDouble(xy).putDouble(yy).putDouble(weight).putDouble(crossWeight);
  }

  static Width read(ByteBuffer in) {
    return new Width(
        in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble());
  }
}
