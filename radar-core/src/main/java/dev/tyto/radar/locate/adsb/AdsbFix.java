package dev.tyto.radar.locate.adsb;

import dev.tyto.radar.locate.Micros;
import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.locate.geometry.Vector3;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Where an aircraft said that it was. What it did not say is NaN.
 *
 * @param callsign empty if it sends none
 */
public record AdsbFix(
    String icao,
    String callsign,
    long micros,
    Place place,
    double eastMps,
    double northMps,
    double upMps) {

  public boolean hasHeight() {
    return !Double.isNaN(place.altitudeM());
  }

  boolean hasVelocity() {
    return !Double.isNaN(eastMps + northMps);
  }

  /** Moved on in a straight line. Without a height it moves over the ellipsoid. */
  Truth at(long atMicros) {
    LocalFrame frame =
        LocalFrame.at(
            hasHeight() ? place : new Place(place.latitudeDeg(), place.longitudeDeg(), 0));
    Vector3 velocity =
        hasVelocity()
            ? frame.vector(eastMps, northMps, Double.isNaN(upMps) ? 0 : upMps)
            : Vector3.ZERO;
    double age = Micros.seconds(micros, atMicros);
    return new Truth(this, frame.origin().plus(age, velocity), velocity, Math.abs(age));
  }

  public void write(DataOutput out) throws IOException {
    out.writeUTF(icao);
    out.writeUTF(callsign);
    out.writeLong(micros);
    place.write(out);
    out.writeDouble(eastMps);
    out.writeDouble(northMps);
    out.writeDouble(upMps);
  }

  public static AdsbFix read(DataInput in) throws IOException {
    return new AdsbFix(
        in.readUTF(),
        in.readUTF(),
        in.readLong(),
        Place.read(in),
        in.readDouble(),
        in.readDouble(),
        in.readDouble());
  }
}
