package dev.tyto.job.wire;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Trouble;
import dev.tyto.schemas.codec.RecordCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A whole report, in today's schema. Operators do not change a report that they are given. */
public final class ReportFormat implements Format<CpiReport> {
  public static final FormatType<CpiReport> TYPE = new FormatType<>(new ReportFormat());
  private static final RecordCodec<CpiReport> CODEC = new RecordCodec<>(new CpiReport());

  private static final long serialVersionUID = 1;

  public static void writeTroubles(List<Trouble> troubles, DataOutput out) throws IOException {
    out.writeInt(troubles.size());
    for (Trouble trouble : troubles) {
      out.writeUTF(trouble.getKind());
      out.writeUTF(trouble.getFinding());
      out.writeUTF(trouble.getAdvice());
      out.writeLong(trouble.getCpi());
    }
  }

  public static List<Trouble> readTroubles(DataInput in) throws IOException {
    List<Trouble> troubles = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      troubles.add(new Trouble(in.readUTF(), in.readUTF(), in.readUTF(), in.readLong()));
    }
    return troubles;
  }

  @Override
  public Class<CpiReport> type() {
    return CpiReport.class;
  }

  @Override
  public void write(CpiReport report, DataOutput out) throws IOException {
    Format.writeBytes(ByteBuffer.wrap(CODEC.encode(report)), out);
  }

  @Override
  public CpiReport read(DataInput in) throws IOException {
    return CODEC.decode(Format.readBytes(in));
  }
}
