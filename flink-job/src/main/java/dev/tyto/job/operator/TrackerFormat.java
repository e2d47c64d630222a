package dev.tyto.job.operator;

import dev.tyto.job.wire.Format;
import dev.tyto.radar.track.Tracker;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The stored form of a receiver's tracker, whose bytes carry their own version. */
public final class TrackerFormat implements Format<Tracker> {
  private static final long serialVersionUID = 1;

  @Override
  public Class<Tracker> type() {
    return Tracker.class;
  }

  @Override
  public void write(Tracker tracker, DataOutput out) throws IOException {
    Format.writeBytes(ByteBuffer.wrap(tracker.toBytes()), out);
  }

  @Override
  public Tracker read(DataInput in) throws IOException {
    return Tracker.fromBytes(Format.readBytes(in));
  }
}
