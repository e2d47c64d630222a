package dev.tyto.job.window;

import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.schemas.IqChunk;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * One receiver's chunks in, its CPIs out: each once, in order, and the same for any chunk size,
 * order or duplication. Samples are not copied, so a chunk's buffer must never be written again.
 */
public final class WindowAssembler {

  /** Streams that are remembered, so that a late copy of an old one is known as a duplicate. */
  private static final int MAX_STREAMS = 16;

  /** A receiver may have this much waiting, or two windows if that is more. */
  private static final long MAX_WAITING_BYTES = 256L << 20;

  /** Oldest first. */
  private final List<StreamCutter> streams = new ArrayList<>();

  /**
   * Takes a chunk, and gives {@code out} the CPIs that it completes.
   *
   * @throws BadChunkException if the chunk is absurd, or holds nothing new
   * @throws SettingsException if the settings cannot work at the chunk's rate
   */
  public void add(Channel channel, IqChunk chunk, Schedule schedule, Consumer<Cut> out) {
    SampleFormat format = ChunkCheck.check(chunk);
    use(schedule);
    StreamCutter stream = streamOf(channel, chunk, schedule, out);
    stream.add(channel, chunk, format);
    stream.cutReady(stream.hasCut() ? out : cut -> succeed(stream, cut, out));
    shed(Math.max(MAX_WAITING_BYTES, 2 * stream.windowBytes()), out);
  }

  /** The same, under settings that never change. */
  public void add(Channel channel, IqChunk chunk, RadarSettings settings, Consumer<Cut> out) {
    add(channel, chunk, (stream, rateHz, firstSample) -> settings, out);
  }

  /** Whether a CPI of this stream that begins at this sample, or later, has been cut. */
  public boolean hasCutFrom(String stream, long sample) {
    return streams.stream().anyMatch(one -> one.stream().equals(stream) && one.hasCutFrom(sample));
  }

  /** Says that the input has moved on by a second. Silent channels time out by this count. */
  public void tick(int timeoutTicks, Consumer<Cut> out) {
    streams.forEach(stream -> stream.tick(timeoutTicks, out));
  }

  /** Stops waiting: at the end of the input, gives {@code out} every CPI that was begun. */
  public void finish(Consumer<Cut> out) {
    streams.forEach(stream -> stream.flush(out));
  }

  /** Gives up the oldest CPIs of the fullest streams until no more than this much waits. */
  public void shed(long limitBytes, Consumer<Cut> out) {
    while (bytes() > limitBytes) {
      streams.stream().max(Comparator.comparingLong(StreamCutter::bytes)).orElseThrow().shed(out);
    }
  }

  /** The memory that waiting samples take. */
  public long bytes() {
    long bytes = 0;
    for (StreamCutter stream : streams) {
      bytes += stream.bytes();
    }
    return bytes;
  }

  /** Brings the streams under this schedule, and forgets those that it rules out. */
  public void use(Schedule schedule) {
    streams.removeIf(stream -> !follow(stream, schedule));
  }

  private static boolean follow(StreamCutter stream, Schedule schedule) {
    try {
      stream.follow(schedule);
      return true;
    } catch (SettingsException ruledOut) {
      return false;
    }
  }

  /** A new stream's first CPI shows that the receiver has restarted: the older ones are over. */
  private void succeed(StreamCutter successor, Cut cut, Consumer<Cut> out) {
    streams.subList(0, streams.indexOf(successor)).forEach(older -> older.flush(out));
    out.accept(cut);
  }

  private StreamCutter streamOf(
      Channel channel, IqChunk chunk, Schedule schedule, Consumer<Cut> out) {
    for (StreamCutter stream : streams) {
      if (stream.stream().equals(chunk.getStream())) {
        return stream;
      }
    }
    double rateHz = chunk.getSampleRateHz();
    RadarSettings settings = schedule.at(chunk.getStream(), rateHz, 0);
    ChunkCheck.checkPlace(channel, chunk, settings.array());
    WindowPlan plan = WindowPlan.of(settings, rateHz);
    if (streams.size() == MAX_STREAMS) {
      // A stream that is producing CPIs outlives any number of stray ones.
      StreamCutter evicted =
          streams.stream()
              .filter(stream -> !stream.hasCut() || stream.bytes() == 0)
              .findFirst()
              .orElse(streams.get(0));
      evicted.flush(out);
      streams.remove(evicted);
    }
    StreamCutter stream =
        new StreamCutter(
            chunk.getReceiver(), chunk.getStream(), rateHz, chunk.getFrequencyHz(), plan);
    stream.follow(schedule);
    streams.add(stream);
    return stream;
  }

  /** An independent assembler that shares the samples. */
  public WindowAssembler copy() {
    WindowAssembler copy = new WindowAssembler();
    streams.forEach(stream -> copy.streams.add(stream.copy()));
    return copy;
  }

  /** The stored form. Its version is kept by the state's serializer. */
  public void write(DataOutput out) throws IOException {
    out.writeInt(streams.size());
    for (StreamCutter stream : streams) {
      stream.write(out);
    }
  }

  public static WindowAssembler read(DataInput in, int version) throws IOException {
    WindowAssembler assembler = new WindowAssembler();
    for (int left = in.readInt(); left > 0; left--) {
      assembler.streams.add(StreamCutter.read(in, version));
    }
    return assembler;
  }
}
