package dev.tyto.radar.locate;

import dev.tyto.radar.locate.filter.Measurement;
import dev.tyto.radar.locate.geometry.Sites;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What one receiver saw in one CPI.
 *
 * @param micros the CPI's centre, by the receiver's clock
 * @param searched false if the CPI had no lock or no samples, and so says nothing of the sky
 * @param maxRangeM the greatest range searched; 0 if the receiver does not say
 * @param directPathsM the ranges of the direct paths of a single-frequency network, strongest first
 */
public record Dwell(
    String receiver,
    Sites sites,
    long micros,
    double cpiSeconds,
    boolean searched,
    double maxRangeM,
    List<Double> directPathsM,
    List<Measurement> echoes) {

  public void write(DataOutput out) throws IOException {
    out.writeUTF(receiver);
    sites.write(out);
    out.writeLong(micros);
    out.writeDouble(cpiSeconds);
    out.writeBoolean(searched);
    out.writeDouble(maxRangeM);
    out.writeInt(directPathsM.size());
    for (double rangeM : directPathsM) {
      out.writeDouble(rangeM);
    }
    out.writeInt(echoes.size());
    for (Measurement echo : echoes) {
      echo.write(out);
    }
  }

  public static Dwell read(DataInput in) throws IOException {
    Dwell dwell =
        new Dwell(
            in.readUTF(),
            Sites.read(in),
            in.readLong(),
            in.readDouble(),
            in.readBoolean(),
            in.readDouble(),
            new ArrayList<>(),
            new ArrayList<>());
    for (int left = in.readInt(); left > 0; left--) {
      dwell.directPathsM.add(in.readDouble());
    }
    for (int left = in.readInt(); left > 0; left--) {
      dwell.echoes.add(Measurement.read(in));
    }
    return dwell;
  }
}
