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
      implements Serializable {}
}
