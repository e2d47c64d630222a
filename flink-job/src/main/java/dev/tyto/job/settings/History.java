package dev.tyto.job.settings;

import dev.tyto.job.wire.Format;
import dev.tyto.schemas.feed.SettingsChange;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** One receiver's latest changes of settings, newest first. Immutable. */
public record History(List<SettingsChange> changes) {
  public static final History EMPTY = new History(List.of());

  /** A job that is further behind than this many changes uses its own settings until the oldest. */
  private static final int MAX_CHANGES = 16;

  /** With a change, which it may have already. */
  public History with(SettingsChange change) {
    return new History(
        Stream.concat(
                changes.stream().filter(one -> one.offset() != change.offset()), Stream.of(change))
            .sorted(Comparator.comparingLong(SettingsChange::offset).reversed())
            .limit(MAX_CHANGES)
            .toList());
  }

  /** The changes that hold for a CPI, newest first. */
  public Stream<SettingsChange> holding(String stream, long firstSample, long arrivedMillis) {
    return changes.stream().filter(change -> change.holds(stream, firstSample, arrivedMillis));
  }

  /** The stored form. */
  public static final class Stored implements Format<History> {
    private static final long serialVersionUID = 1;
    private static final int VERSION = 1;

    @Override
    public Class<History> type() {
      return History.class;
    }

    @Override
    public void write(History history, DataOutput out) throws IOException {
      out.writeByte(VERSION);
      out.writeInt(history.changes.size());
      for (SettingsChange change : history.changes) {
        out.writeUTF(change.receiver());
        out.writeLong(change.offset());
        out.writeLong(change.writtenMillis());
        Format.writeBytes(ByteBuffer.wrap(change.value()), out);
      }
    }

    @Override
    public History read(DataInput in) throws IOException {
      Format.readVersion(in, VERSION);
      List<SettingsChange> changes = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        changes.add(
            SettingsChange.of(in.readUTF(), in.readLong(), in.readLong(), Format.readBytes(in)));
      }
      return new History(changes);
    }
  }
}
