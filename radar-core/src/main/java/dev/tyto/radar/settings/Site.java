package dev.tyto.radar.settings;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Where a receiver and its transmitter stand. The radar does not use this: it is passed on to
 * consumers that locate targets.
 *
 * @param tar1090 the address of a nearby ADS-B server, which Tyto never contacts
 */
public record Site(
    @Nullable Position receiver, @Nullable Position transmitter, @Nullable String tar1090)
    implements Serializable {

  /** A place in WGS 84. The name may be empty. */
  public record Position(double latitudeDeg, double longitudeDeg, double altitudeM, String name)
      implements Serializable {}
}
