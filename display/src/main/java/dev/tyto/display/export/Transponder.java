package dev.tyto.display.export;

import dev.tyto.schemas.Position;
import dev.tyto.schemas.feed.AdsbSnapshot;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A position as a transponder would tell it, in feet and knots.
 *
 * @param hex the ICAO address, or else one that begins with "~", which marks it as made up
 * @param callsign only letters and digits, as ADS-B's own are; may be empty
 * @param altitudeFt null if the height is not measured
 */
record Transponder(
    String hex,
    String callsign,
    @Nullable Long altitudeFt,
    @Nullable Long climbFtPerMinute,
    double speedKt,
    double trackDeg) {

  /** ICAO has given no state the addresses from D00000 to DFFFFF. */
  private static final long RESERVED_BLOCK = 0xd00000;

  static Transponder of(Position position) {
    String icao = position.getIcao();
    // One digit keeps networks apart, and the ids of aircraft that fly together differ below it.
    long made =
        RESERVED_BLOCK
            | (position.getNetwork().hashCode() & 0xfL) << 16
            | (position.getId() & 0xffff);
    boolean measured = position.getHeightMeasured();
    return new Transponder(
        icao != null && icao.matches("[0-9a-f]{6}") ? icao : "~%06x".formatted(made),
        Objects.requireNonNullElse(position.getCallsign(), "").replaceAll("[^A-Za-z0-9]", ""),
        measured ? Long.valueOf(Math.round(position.getAltitudeM() / AdsbSnapshot.FOOT_M)) : null,
        measured ? Long.valueOf(Math.round(position.getUpMps() * 60 / AdsbSnapshot.FOOT_M)) : null,
        Math.hypot(position.getEastMps(), position.getNorthMps()) / AdsbSnapshot.KNOT_MPS,
        (Math.toDegrees(Math.atan2(position.getEastMps(), position.getNorthMps())) + 360) % 360);
  }
}
