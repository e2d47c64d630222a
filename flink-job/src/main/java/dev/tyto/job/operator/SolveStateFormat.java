package dev.tyto.job.operator;

import dev.tyto.job.report.SolveStage.Memory;
import dev.tyto.job.wire.Format;
import dev.tyto.job.wire.ReportFormat;
import dev.tyto.radar.estimate.WarmStart;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** The stored form of a receiver's warm start and, from version 2, its lasting troubles. */
public final class SolveStateFormat implements Format<SolveStateFormat.State> {
  private static final long serialVersionUID = 1;
  private static final int VERSION = 2;

  /** Whose turn is next, and what the last CPI left for it. */
  record State(long next, Memory memory) {
    static final State FIRST = new State(0, Memory.NONE);
  }

  @Override
  public Class<State> type() {
    return State.class;
  }

  @Override
  public void write(State state, DataOutput out) throws IOException {
    out.writeByte(VERSION);
    out.writeLong(state.next());
    out.writeUTF(state.memory().stream());
    Format.writeBytes(ByteBuffer.wrap(state.memory().start().toBytes()), out);
    ReportFormat.writeTroubles(state.memory().lasting(), out);
  }

  @Override
  public State read(DataInput in) throws IOException {
    int version = Format.readVersion(in, VERSION);
    return new State(
        in.readLong(),
        new Memory(
            in.readUTF(),
            WarmStart.fromBytes(Format.readBytes(in)),
            version < 2 ? List.of() : ReportFormat.readTroubles(in)));
  }
}
