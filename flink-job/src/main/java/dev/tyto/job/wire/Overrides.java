package dev.tyto.job.wire;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;

/**
 * What {@code tyto config} has set for a CPI. The first stage decides, and the CPI carries it to
 * the others, so that all agree.
 */
public record Overrides(Map<String, String> keys) {
  public static final Overrides NONE = new Overrides(Map.of());

  void write(DataOutput out) throws IOException {
    out.writeInt(keys.size());
    for (var key : keys.entrySet()) {
      out.writeUTF(key.getKey());
      out.writeUTF(key.getValue());
    }
  }

  static Overrides read(DataInput in) throws IOException {
    Map<String, String> keys = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      keys.put(in.readUTF(), in.readUTF());
    }
    return new Overrides(keys);
  }
}
