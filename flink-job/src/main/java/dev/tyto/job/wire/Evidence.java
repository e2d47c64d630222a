package dev.tyto.job.wire;

import dev.tyto.radar.locate.Dwell;
import dev.tyto.radar.locate.adsb.AdsbFix;
import dev.tyto.radar.locate.adsb.Traffic;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a network's locating stage takes: a receiver's CPI, or else a copy of ADS-B.
 *
 * @param micros when the broker took the CPI's last record, or the time of the copy
 */
public record Evidence(String network, long micros, @Nullable Dwell dwell, List<AdsbFix> adsb) {
  public static final FormatType<Evidence> TYPE = new FormatType<>(new Bytes());

  /** On the wire only. */
  public static final class Bytes implements Format<Evidence> {
    private static final long serialVersionUID = 1;

    @Override
    public Class<Evidence> type() {
      return Evidence.class;
    }

    @Override
    public void write(Evidence evidence, DataOutput out) throws IOException {
      out.writeUTF(evidence.network);
      out.writeLong(evidence.micros);
      out.writeBoolean(evidence.dwell != null);
      if (evidence.dwell != null) {
        evidence.dwell.write(out);
      }
      Traffic.write(evidence.adsb, out);
    }

    @Override
    public Evidence read(DataInput in) throws IOException {
      return new Evidence(
          in.readUTF(),
          in.readLong(),
          in.readBoolean() ? Dwell.read(in) : null,
          Traffic.readFixes(in));
    }
  }
}
