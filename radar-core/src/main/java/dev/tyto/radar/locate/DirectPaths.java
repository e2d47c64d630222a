package dev.tyto.radar.locate;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The direct paths of a receiver's further masts. A mast's delay is not known, so nothing in a path
 * says whose it is. The first aircraft that fits one way of pairing them does.
 */
final class DirectPaths {
  static final int UNKNOWN = -1;

  /** Paths that are nearer than this are one: half of DAB's range cell. */
  private static final double SAME_PATH_M = 100;

  /**
   * A path that is not heard for this long is gone, and a pairing that nothing bears out lapses.
   */
  private static final double KEEP_SECONDS = 30;

  /** The share of a new range in a path's running mean. */
  private static final double SMOOTHING = 0.1;

  /** The search tries every mast with every path. */
  private static final int MAX_PATHS = 8;

  /** One path, with its mast or {@link #UNKNOWN}. */
  record Path(double rangeM, long heard, long heardMicros, int mast, long usedMicros) {}

  private final List<Path> paths = new ArrayList<>();

  List<Path> all() {
    return paths;
  }

  void hear(List<Double> rangesM, long micros) {
    paths.removeIf(path -> Micros.seconds(path.heardMicros, micros) > KEEP_SECONDS);
    paths.replaceAll(
        path ->
            Micros.seconds(path.usedMicros, micros) > KEEP_SECONDS
                ? new Path(path.rangeM, path.heard, path.heardMicros, UNKNOWN, micros)
                : path);
    for (double rangeM : rangesM) {
      int index = indexOf(rangeM);
      if (index >= 0) {
        Path path = paths.get(index);
        double share = Math.max(SMOOTHING, 1.0 / (path.heard + 1));
        double mean = path.rangeM + share * (rangeM - path.rangeM);
        paths.set(index, new Path(mean, path.heard + 1, micros, path.mast, path.usedMicros));
      } else if (Math.abs(rangeM) > SAME_PATH_M && paths.size() < MAX_PATHS) {
        paths.add(new Path(rangeM, 1, micros, UNKNOWN, micros));
      }
    }
  }

  /** Notes that an aircraft fits this mast with the path at this range. */
  void bearOut(int mast, double rangeM, long micros) {
    int index = mast == 0 ? -1 : indexOf(rangeM);
    if (index >= 0) {
      Path path = paths.get(index);
      paths.set(index, new Path(path.rangeM, path.heard, path.heardMicros, mast, micros));
    }
  }

  /** Whether this pairing goes against none that is borne out. */
  boolean allows(int mast, double rangeM) {
    int index = indexOf(rangeM);
    return mast == 0
        || (index >= 0 && paths.get(index).mast == mast)
        || (index >= 0
            && paths.get(index).mast == UNKNOWN
            && paths.stream().noneMatch(path -> path.mast == mast));
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(paths.size());
    for (Path path : paths) {
      out.writeDouble(path.rangeM);
      out.writeLong(path.heard);
      out.writeLong(path.heardMicros);
      out.writeInt(path.mast);
      out.writeLong(path.usedMicros);
    }
  }

  void read(DataInput in) throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      paths.add(
          new Path(in.readDouble(), in.readLong(), in.readLong(), in.readInt(), in.readLong()));
    }
  }

  private int indexOf(double rangeM) {
    return paths.stream()
        .filter(path -> Math.abs(path.rangeM - rangeM) < SAME_PATH_M)
        .min(Comparator.comparingDouble(path -> Math.abs(path.rangeM - rangeM)))
        .map(paths::indexOf)
        .orElse(-1);
  }
}
