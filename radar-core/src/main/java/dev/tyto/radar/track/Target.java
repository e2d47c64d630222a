package dev.tyto.radar.track;

import dev.tyto.radar.estimate.Detection;
import java.nio.ByteBuffer;

/**
 * What the tracker believes of one target.
 *
 * @param id 0 until it is confirmed
 * @param misses CPIs that looked for it in vain: in all until it is confirmed, and then in a row
 * @param detection the index of its detection in the latest CPI, or -1
 */
public record Target(
    long id,
    Flight flight,
    long firstMicros,
    long lastMicros,
    long hits,
    int misses,
    double snrDb,
    int detection) {

  static final int BYTES = Flight.BYTES + 5 * Long.BYTES + 2 * Integer.BYTES;

  static Target of(Detection echo, int index, long micros) {
    return new Target(0, Flight.of(echo), micros, micros, 1, 0, echo.snrDb(), index);
  }

  public Motion motion() {
    return flight.combined();
  }

  boolean isConfirmed() {
    return id != 0;
  }

  Target named(long newId) {
    return new Target(newId, flight, firstMicros, lastMicros, hits, 0, snrDb, detection);
  }

  Target coasted(double seconds, boolean lookedFor) {
    Flight ahead = flight.predict(seconds);
    int missed = lookedFor ? misses + 1 : misses;
    return new Target(id, ahead, firstMicros, lastMicros, hits, missed, snrDb, Assignment.NONE);
  }

  /** Follows {@link #coasted}, and takes back the miss that it counted. */
  Target hit(Detection echo, int index, long micros) {
    int missed = isConfirmed() ? 0 : misses - 1;
    return new Target(
        id, flight.update(echo), firstMicros, micros, hits + 1, missed, echo.snrDb(), index);
  }

  void write(ByteBuffer out) {
    flight.write(out.putLong(id));
    out.putLong(firstMicros).putLong(lastMicros).putLong(hits);
    out.putInt(misses).putDouble(snrDb).putInt(detection);
  }

  static Target read(ByteBuffer in) {
    return new Target(
        in.getLong(),
        Flight.read(in),
        in.getLong(),
        in.getLong(),
        in.getLong(),
        in.getInt(),
        in.getDouble(),
        in.getInt());
  }
}
