package dev.tyto.radar.locate.adsb;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What ADS-B calls an aircraft or a track.
 *
 * @param matches how often in a row the two have agreed
 * @param micros when the name was last used
 */
public record Name(String icao, String callsign, int matches, long micros) {

  /** The name after one more match, which starts the count anew if it is another aircraft's. */
  static Name after(@Nullable Name before, AdsbFix fix, long micros) {
    int matches = before != null && before.icao.equals(fix.icao()) ? before.matches : 0;
    return new Name(
        fix.icao(), fix.callsign(), Math.min(matches, Integer.MAX_VALUE - 1) + 1, micros);
  }

  static void write(Map<Long, Name> names, DataOutput out) throws IOException {
    out.writeInt(names.size());
    for (var entry : names.entrySet()) {
      Name name = entry.getValue();
      out.writeLong(entry.getKey());
      out.writeUTF(name.icao);
      out.writeUTF(name.callsign);
      out.writeInt(name.matches);
      out.writeLong(name.micros);
    }
  }

  static void read(Map<Long, Name> names, DataInput in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      names.put(in.readLong(), new Name(in.readUTF(), in.readUTF(), in.readInt(), in.readLong()));
    }
  }
}
