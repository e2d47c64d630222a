package dev.tyto.job.operator;

import dev.tyto.job.window.WindowAssembler;
import dev.tyto.job.wire.Format;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The stored form of a receiver's waiting samples. */
public final class CutStateFormat implements Format<CutState> {
  private static final long serialVersionUID = 1;

  @Override
  public Class<CutState> type() {
    return CutState.class;
  }

  @Override
  public void write(CutState state, DataOutput out) throws IOException {
    out.writeByte(WindowAssembler.VERSION);
    state.assembler.write(out);
    out.writeLong(state.cuts);
    out.writeLong(state.silentTicks);
  }

  @Override
  public CutState read(DataInput in) throws IOException {
    int version = Format.readVersion(in, WindowAssembler.VERSION);
    return new CutState(WindowAssembler.read(in, version), in.readLong(), in.readLong());
  }

  /** Flink asks for this while a checkpoint is being written. The samples are shared. */
  @Override
  public CutState copy(CutState state) {
    CutState copy = new CutState(state.assembler.copy(), state.cuts, state.silentTicks);
    copy.tickedAtMillis = state.tickedAtMillis;
    return copy;
  }
}
