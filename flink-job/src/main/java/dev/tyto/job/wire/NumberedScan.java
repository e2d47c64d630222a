package dev.tyto.job.wire;

import dev.tyto.job.report.Scanned;
import dev.tyto.radar.cpi.Scan;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Trouble;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scanned CPI, with its place in its receiver's queue for the solver.
 *
 * @param scanned null says that the receiver has been forgotten
 */
public record NumberedScan(
    String receiver, long number, Overrides overrides, @Nullable Scanned scanned) {
  public static final FormatType<NumberedScan> TYPE = new FormatType<>(new Bytes());

  /** On the wire only. */
  public static final class Bytes implements Format<NumberedScan> {
    private static final long serialVersionUID = 1;

    private final ReportFormat reports = new ReportFormat();

    @Override
    public Class<NumberedScan> type() {
      return NumberedScan.class;
    }

    @Override
    public void write(NumberedScan numbered, DataOutput out) throws IOException {
      out.writeUTF(numbered.receiver());
      out.writeLong(numbered.number());
      numbered.overrides().write(out);
      Scanned scanned = numbered.scanned();
      out.writeBoolean(scanned != null);
      if (scanned != null) {
        reports.write(scanned.report(), out);
        Scan scan = scanned.scan();
        out.writeBoolean(scan != null);
        if (scan != null) {
          Format.writeBytes(ByteBuffer.wrap(scan.toBytes()), out);
        }
        List<Trouble> lasting = scanned.lasting();
        out.writeBoolean(lasting != null);
        if (lasting != null) {
          ReportFormat.writeTroubles(lasting, out);
        }
      }
    }

    @Override
    public NumberedScan read(DataInput in) throws IOException {
      String receiver = in.readUTF();
      long number = in.readLong();
      Overrides overrides = Overrides.read(in);
      if (!in.readBoolean()) {
        return new NumberedScan(receiver, number, overrides, null);
      }
      CpiReport report = reports.read(in);
      Scan scan = in.readBoolean() ? Scan.fromBytes(Format.readBytes(in)) : null;
      List<Trouble> lasting = in.readBoolean() ? ReportFormat.readTroubles(in) : null;
      return new NumberedScan(receiver, number, overrides, new Scanned(report, scan, lasting));
    }
  }
}
