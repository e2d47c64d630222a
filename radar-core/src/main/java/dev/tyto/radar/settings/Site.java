package dev.tyto.radar.settings;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a receiver and its masts stand, as the settings give it.
 *
 * @param masts {@code tx}, and then the further masts of its single-frequency network in order
 * @param tar1090 the address of a nearby ADS-B server, which Tyto never contacts
 */
public record Site(@Nullable Position receiver, List<Position> masts, @Nullable String tar1090)
    implements Serializable {

  /** The first mast. */
  public @Nullable Position transmitter() {
    return masts.isEmpty() ? null : masts.get(0);
  }

  /** A place in WGS 84. The name may be empty. */
  public record Position(double latitudeDeg, double longitudeDeg, double altitudeM, String name)
      implements Serializable {
    private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;

    /**
     * The other place's bearing from this one, clockwise from true north, in the normal section.
     */
    double bearingDegOf(Position other) {
      double here = Math.toRadians(latitudeDeg);
      double there = Math.toRadians(other.latitudeDeg);
      double apart = Math.toRadians(other.longitudeDeg - longitudeDeg);
      double radii = Math.sqrt(oblateness(there) / oblateness(here));
      double polar =
          Math.sin(there) + ECCENTRICITY_SQUARED * (radii * Math.sin(here) - Math.sin(there));
      double east = Math.cos(there) * Math.sin(apart);
      double north = Math.cos(here) * polar - Math.sin(here) * Math.cos(there) * Math.cos(apart);
      return (Math.toDegrees(Math.atan2(east, north)) + 360) % 360;
    }

    private static double oblateness(double latitude) {
      return 1 - ECCENTRICITY_SQUARED * Math.pow(Math.sin(latitude), 2);
    }
  }
}
