package dev.tyto.job.operator;

import dev.tyto.job.window.WindowAssembler;
import dev.tyto.job.wire.Format;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The stored form of a receiver's waiting samples. */
public final class CutStateFormat implements Format<CutState> {
  private static final long serialVersionUID = 1;

  /** The second has arrays, and the third changes of settings. */
  public static final int VERSION = 3;

  @Override
  public Class<CutState> type() {
    return CutState.class;
  }

  @Override
  public void write(CutState state, DataOutput out) throws IOException {
    out.writeByte(VERSION);
    state.assembler.write(out);
    out.writeLong(state.cuts);
    out.writeLong(state.silentTicks);
    out.writeLong(state.arrivedMillis);
    out.writeLong(state.reachedChange);
  }

  @Override
  public CutState read(DataInput in) throws IOException {
    int version = Format.readVersion(in, VERSION);
    CutState state = new CutState(WindowAssembler.read(in, version), in.readLong(), in.readLong());
    if (version > 2) {
      state.arrivedMillis = in.readLong();
      state.reachedChange = in.readLong();
    }
    return state;
  }

  /** Flink asks for this while a checkpoint is being written. The samples are shared. */
  @Override
  public CutState copy(CutState state) {
    CutState copy = new CutState(state.assembler.copy(), state.cuts, state.silentTicks);
    copy.tickedAtMillis = state.tickedAtMillis;
    copy.arrivedMillis = state.arrivedMillis;
    copy.reachedChange = state.reachedChange;
    return copy;
  }
}
