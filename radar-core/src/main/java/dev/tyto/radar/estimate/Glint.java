package dev.tyto.radar.estimate;

import dev.tyto.radar.kernel.fit.Separation;
import java.nio.ByteBuffer;
import java.util.Optional;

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
    double looks,
    double sum,
    double xx,
    double xy,
    double yy,
    double noiseX,
    double noiseY,
    Width width) {
  static final Glint NONE = new Glint(0, 0, 0, 0, 0, 0, 0, Width.NONE);
  static final int DOUBLES = 7 + Width.DOUBLES;

  /** A CPI's weight falls by 1/e over 16 more. */
  private static final double MEMORY = 1 - 1.0 / 16;

  /** Noise passes its usual largest singular value by this much less than once in 100,000 times. */
  private static final double MARGIN = 3.4;

  /** An antenna whose gain slopes by 3 dB across the band would pass for a narrower pair. */
  private static final double NARROWEST_CELLS = 0.12;

  /** After one more CPI, which showed that. */
  Glint then(Glint next) {
    return new Glint(
        MEMORY * looks + next.looks,
        MEMORY * sum + next.sum,
        MEMORY * xx + next.xx,
        MEMORY * xy + next.xy,
        MEMORY * yy + next.yy,
        MEMORY * noiseX + next.noiseX,
        MEMORY * noiseY + next.noiseY,
        width.then(next.width, MEMORY));
  }

  /** Empty while the lobe may be one echo. */
  Optional<Separation> separation() {
    double strongest =
        Separation.ofSquares(xx / noiseX, xy / Math.sqrt(noiseX * noiseY), yy / noiseY).cells();
    Separation seen =
        Separation.ofSquares(4 * (xx - noiseX) / sum, 4 * xy / sum, 4 * (yy - noiseY) / sum);
    return (strongest - 1) * Math.sqrt(looks) > MARGIN && seen.cells() > NARROWEST_CELLS
        ? Optional.of(seen)
        : width.separation();
  }

  void write(ByteBuffer out) {
    out.putDouble(looks).putDouble(sum).putDouble(xx).putDouble(xy).putDouble(yy);
    out.putDouble(noiseX).putDouble(noiseY);
    width.write(out);
  }

  static Glint read(ByteBuffer in) {
    return new Glint(
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        Width.read(in));
  }
}
