package dev.tyto.job.wire;

import dev.tyto.schemas.CpiReport;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A report on its way to the tracker. */
public record SolvedCpi(CpiReport report, Overrides overrides) {
  public static final FormatType<SolvedCpi> TYPE = new FormatType<>(new Bytes());

  public String receiver() {
    return report.getReceiver();
  }

  /** On the wire only. */
  public static final class Bytes implements Format<SolvedCpi> {
    private static final long serialVersionUID = 1;

    private final ReportFormat reports = new ReportFormat();

    @Override
    public Class<SolvedCpi> type() {
      return SolvedCpi.class;
    }

    @Override
    public void write(SolvedCpi solved, DataOutput out) throws IOException {
      reports.write(solved.report, out);
      solved.overrides.write(out);
    }

    @Override
    public SolvedCpi read(DataInput in) throws IOException {
      return new SolvedCpi(reports.read(in), Overrides.read(in));
    }
  }
}
