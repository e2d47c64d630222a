package dev.tyto.radar.plan;

import dev.tyto.radar.domain.Levels;
import org.jspecify.annotations.Nullable;

/**
 * The surveillance antenna.
 *
 * @param headingDeg where it looks, from true north; null for one that hears all round
 */
public record Antenna(double gainDb, @Nullable Double headingDeg) {
  public static final double FRONT_TO_BACK_DB = 20;

  /** A real beam's gain times its two widths, in square degrees. */
  private static final double GAIN_TIMES_WIDTHS = 32_000;

  /** Between the beam's points of half power. */
  public double beamwidthDeg() {
    return Math.sqrt(GAIN_TIMES_WIDTHS / Levels.power(gainDb));
  }

  /** As a ratio of powers. */
  double gain(double bearingDeg) {
    double off =
        headingDeg == null ? 0 : Math.IEEEremainder(bearingDeg - headingDeg, 360) / beamwidthDeg();
    return Levels.power(gainDb - Math.min(FRONT_TO_BACK_DB, 12 * off * off));
  }
}
