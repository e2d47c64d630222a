package dev.tyto.job.network;

import dev.tyto.job.operator.TrackerFormat;
import dev.tyto.job.wire.Format;
import dev.tyto.radar.track.Tracker;
import dev.tyto.schemas.CpiReport;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What the job remembers of a receiver that sends reports. Immutable.
 *
 * @param reached the first sample of the last report of each of its latest streams, oldest first
 * @param problem what was last said to be wrong with its sites, if anything
 */
public record RemoteReceiver(Tracker tracker, Map<String, Long> reached, String problem) {
  static final RemoteReceiver NEW = new RemoteReceiver(Tracker.EMPTY, Map.of(), "");

  /** A site repeats at most its last batch of reports, which spans fewer streams than this. */
  private static final int MAX_STREAMS = 64;

  /** Whether this report has come before. */
  boolean hasSent(CpiReport report) {
    Long last = reached.get(report.getStream());
    return last != null && report.getFirstSample() <= last;
  }

  RemoteReceiver after(CpiReport report, Tracker next, String nextProblem) {
    Map<String, Long> streams = new LinkedHashMap<>(reached);
    streams.remove(report.getStream());
    streams.put(report.getStream(), report.getFirstSample());
    if (streams.size() > MAX_STREAMS) {
      streams.remove(streams.keySet().iterator().next());
    }
    return new RemoteReceiver(next, streams, nextProblem);
  }

  /** The stored form. */
  public static final class Stored implements Format<RemoteReceiver> {
    private static final long serialVersionUID = 1;
    private static final int VERSION = 1;

    @Override
    public Class<RemoteReceiver> type() {
      return RemoteReceiver.class;
    }

    @Override
    public void write(RemoteReceiver receiver, DataOutput out) throws IOException {
      out.writeByte(VERSION);
      new TrackerFormat().write(receiver.tracker, out);
      out.writeInt(receiver.reached.size());
      for (var stream : receiver.reached.entrySet()) {
        out.writeUTF(stream.getKey());
        out.writeLong(stream.getValue());
      }
      out.writeUTF(receiver.problem);
    }

    @Override
    public RemoteReceiver read(DataInput in) throws IOException {
      Format.readVersion(in, VERSION);
      Tracker tracker = new TrackerFormat().read(in);
      Map<String, Long> reached = new LinkedHashMap<>();
      for (int left = in.readInt(); left > 0; left--) {
        reached.put(in.readUTF(), in.readLong());
      }
      return new RemoteReceiver(tracker, reached, in.readUTF());
    }
  }
}
