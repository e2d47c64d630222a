package dev.tyto.job.network;

import dev.tyto.job.locate.LocateStage;
import dev.tyto.job.wire.Format;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The stored form of a network's locating stage. */
public final class LocateStageFormat implements Format<LocateStage> {
  private static final long serialVersionUID = 1;
  private static final int VERSION = 1;

  @Override
  public Class<LocateStage> type() {
    return LocateStage.class;
  }

  @Override
  public void write(LocateStage stage, DataOutput out) throws IOException {
    out.writeByte(VERSION);
    stage.write(out);
  }

  @Override
  public LocateStage read(DataInput in) throws IOException {
    Format.readVersion(in, VERSION);
    return LocateStage.read(in);
  }

  /** The stage changes in place, so Flink copies it while a checkpoint is still being written. */
  @Override
  public LocateStage copy(LocateStage stage) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      write(stage, new DataOutputStream(bytes));
      return read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }
}
