package dev.tyto.radar.locate.geometry;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a receiver and its masts stand.
 *
 * @param masts at least one; the first is the one whose direct path is at range 0
 * @param names the receiver's and then each mast's, which may be empty
 */
public record Sites(Place receiver, List<Place> masts, List<String> names) {

  public void write(DataOutput out) throws IOException {
    receiver.write(out);
    out.writeInt(masts.size());
    for (Place mast : masts) {
      mast.write(out);
    }
    for (String name : names) {
      out.writeUTF(name);
    }
  }

  public static Sites read(DataInput in) throws IOException {
    Place receiver = Place.read(in);
    List<Place> masts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      masts.add(Place.read(in));
    }
    List<String> names = new ArrayList<>();
    while (names.size() <= masts.size()) {
      names.add(in.readUTF());
    }
    return new Sites(receiver, masts, names);
  }
}
