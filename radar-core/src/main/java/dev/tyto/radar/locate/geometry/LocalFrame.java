package dev.tyto.radar.locate.geometry;

/** East, north and up at a place. */
public record LocalFrame(Place place, Vector3 origin, Vector3 east, Vector3 north, Vector3 up) {

  public static LocalFrame at(Vector3 ecef) {
    return at(Place.of(ecef), ecef);
  }

  public static LocalFrame at(Place place) {
    return at(place, place.ecef());
  }

  private static LocalFrame at(Place place, Vector3 origin) {
    double latitude = Math.toRadians(place.latitudeDeg());
    double longitude = Math.toRadians(place.longitudeDeg());
    Vector3 east = new Vector3(-Math.sin(longitude), Math.cos(longitude), 0);
    double level = Math.cos(latitude);
    Vector3 up = new Vector3(level * east.y(), -level * east.x(), Math.sin(latitude));
    return new LocalFrame(place, origin, east, up.cross(east), up);
  }

  /** The vector with these components. */
  public Vector3 vector(double eastward, double northward, double upward) {
    return east.times(eastward).plus(northward, north).plus(upward, up);
  }

  /** The point at these distances from the origin. */
  public Vector3 point(double eastM, double northM, double upM) {
    return origin.plus(vector(eastM, northM, upM));
  }

  /** A point's bearing from the origin, clockwise from true north, in radians from −π to π. */
  public double bearing(Vector3 point) {
    Vector3 offset = point.minus(origin);
    return Math.atan2(offset.dot(east), offset.dot(north));
  }

  /** The height of a point within a few hundred kilometres. */
  public double altitudeM(Vector3 point) {
    Vector3 offset = point.minus(origin);
    Vector3 level = offset.across(up);
    return place.altitudeM() + offset.dot(up) + level.dot(level) / (2 * Place.EARTH_RADIUS_M);
  }
}
