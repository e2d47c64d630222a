package dev.tyto.radar.locate;

import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Pair;
import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.locate.geometry.Vector3;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A pair that sees an aircraft.
 *
 * @param micros when it last did
 * @param residualsM the sum of the ranges, as measured less as predicted, in this second
 * @param count of those ranges
 */
record Hold(Pair pair, long micros, boolean hasBearing, double residualsM, int count) {

  boolean isOf(Pair other) {
    return pair.mast() == other.mast() && pair.receiver().equals(other.receiver());
  }

  Hold nextSecond() {
    return new Hold(pair, micros, hasBearing, 0, 0);
  }

  void write(DataOutput out) throws IOException {
    out.writeUTF(pair.receiver());
    out.writeInt(pair.mast());
    pair.rx().place().write(out);
    pair.tx().write(out);
    out.writeDouble(pair.directPathM());
    out.writeLong(micros);
    out.writeBoolean(hasBearing);
    out.writeDouble(residualsM);
    out.writeInt(count);
  }

  static Hold read(DataInput in) throws IOException {
    Pair pair =
        new Pair(
            in.readUTF(),
            in.readInt(),
            LocalFrame.at(Place.read(in)),
            Vector3.read(in),
            in.readDouble());
    return new Hold(pair, in.readLong(), in.readBoolean(), in.readDouble(), in.readInt());
  }
}
