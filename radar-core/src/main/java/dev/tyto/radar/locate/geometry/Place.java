package dev.tyto.radar.locate.geometry;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.datum.GeocentricConverter;

/** A point in WGS 84, with its height over the ellipsoid. */
public record Place(double latitudeDeg, double longitudeDeg, double altitudeM) {
  /** The Earth's mean radius, for corrections that are small in themselves. */
  public static final double EARTH_RADIUS_M = 6_371_000;

  private static final GeocentricConverter WGS84 = new GeocentricConverter(Ellipsoid.WGS84);

  public static Place of(Vector3 ecef) {
    ProjCoordinate point = new ProjCoordinate(ecef.x(), ecef.y(), ecef.z());
    WGS84.convertGeocentricToGeodetic(point);
    return new Place(Math.toDegrees(point.y), Math.toDegrees(point.x), point.z);
  }

  public Vector3 ecef() {
    ProjCoordinate point =
        new ProjCoordinate(Math.toRadians(longitudeDeg), Math.toRadians(latitudeDeg), altitudeM);
    WGS84.convertGeodeticToGeocentric(point);
    return new Vector3(point.x, point.y, point.z);
  }

  public void write(DataOutput out) throws IOException {
    out.writeDouble(latitudeDeg);
    out.writeDouble(longitudeDeg);
    out.writeDouble(altitudeM);
  }

  public static Place read(DataInput in) throws IOException {
    return new Place(in.readDouble(), in.readDouble(), in.readDouble());
  }
}
