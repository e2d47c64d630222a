package dev.tyto.io.heimdall;

import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.InputRequest.Channels;
import dev.tyto.io.source.ReadContext;
import dev.tyto.io.source.Runs;
import dev.tyto.io.source.Runs.Run;
import dev.tyto.io.source.Splitter;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Each frame of antenna samples as a run, placed after the last by its counters and its time. */
final class HeimdallRuns implements Runs {
  /** Frames are stamped by the computer's clock when a USB transfer is handled. */
  private static final double CLOCK_SLACK_SECONDS = 0.1;

  private final Frames frames;
  private final Channels channels;
  private final String name;
  private final ReadContext context;

  /** The frame's samples of each wanted channel, in the frame's order. */
  private final Map<Integer, ByteBuffer> held = new TreeMap<>();

  private @Nullable HeimdallHeader pending;
  private @Nullable HeimdallHeader last;
  private Encoding encoding = Encoding.CF32;
  private boolean calibrated;
  private int usualBlockStep = Integer.MAX_VALUE;
  private long end;
  private int used;
  private boolean warnedOfOverdrive;
  private boolean warnedOfSkew;

  /**
   * Reads on from here.
   *
   * @param pending a header that was read already, without its payload
   */
  HeimdallRuns(
      Frames frames,
      @Nullable HeimdallHeader pending,
      Channels channels,
      String name,
      ReadContext context) {
    this.frames = frames;
    this.pending = pending;
    this.channels = channels;
    this.name = name;
    this.context = context;
    channels.wanted().forEach(channel -> held.put(channel, ByteBuffer.allocate(0)));
  }

  static @Nullable Instant startOf(HeimdallHeader header, double rateHz) {
    Instant start =
        Instant.ofEpochMilli(header.endMillis())
            .minusNanos(Math.round(header.samples() * 1e9 / rateHz));
    return start.isBefore(Instant.EPOCH) ? null : start;
  }

  @Override
  public Encoding wire() {
    return Encoding.CF32;
  }

  @Override
  public @Nullable Run next() {
    while (true) {
      HeimdallHeader header = pending != null ? pending : frames.next();
      pending = null;
      if (header == null) {
        return null;
      }
      if (!header.hasAntennaSamples()) {
        calibrated = true;
      } else if (load(header)) {
        return place(header);
      }
    }
  }

  @Override
  public Channels channels() {
    return channels;
  }

  @Override
  public int read(List<byte[]> out, int count) {
    int size = encoding.sampleBytes();
    List<Integer> wanted = channels.wanted();
    for (int i = 0; i < wanted.size(); i++) {
      ByteBuffer samples = Objects.requireNonNull(held.get(wanted.get(i)));
      Splitter.pick(samples, used * size, size, encoding, count, wire(), out.get(i), 0);
    }
    used += count;
    return count;
  }

  @Override
  public void close() {
    frames.close();
  }

  private boolean load(HeimdallHeader header) {
    List<String> lacks = new ArrayList<>();
    ReadContext.checkChannels(name, header.channels(), channels, lacks);
    ReadContext.checkTuning(
        name,
        context.rateHz(header.sampleRateHz()),
        context.frequencyHz(header.frequencyHz()),
        lacks);
    if (!lacks.isEmpty()) {
      throw new InputException(lacks.get(0));
    }
    int bytes = header.channelBytes();
    held.replaceAll((channel, old) -> old.capacity() < bytes ? ByteBuffer.allocate(bytes) : old);
    for (Map.Entry<Integer, ByteBuffer> channel : held.entrySet()) {
      if (!frames.read((long) channel.getKey() * bytes, channel.getValue().clear().limit(bytes))) {
        return false;
      }
    }
    encoding = header.encoding();
    used = 0;
    warnOfFlags(header);
    return true;
  }

  private Run place(HeimdallHeader header) {
    double rateHz = Objects.requireNonNull(context.rateHz(header.sampleRateHz()));
    double frequencyHz = Objects.requireNonNull(context.frequencyHz(header.frequencyHz()));
    HeimdallHeader before = last;
    boolean restarted = before == null || header.frameIndex() - before.frameIndex() <= 0;
    long index = before == null || restarted ? 0 : end + gap(before, header, rateHz);
    last = header;
    end = index + header.samples();
    calibrated = false;
    return new Run(index, header.samples(), rateHz, frequencyHz, startOf(header, rateHz));
  }

  /**
   * Lost frames are counted by their index. Calibration frames have other lengths, and frames that
   * the firmware drops before its decimator get no index, so those gaps are measured by the clock.
   */
  private long gap(HeimdallHeader before, HeimdallHeader header, double rateHz) {
    long skipped = (long) (header.frameIndex() - before.frameIndex() - 1) * header.samples();
    long byClock =
        before.endMillis() == 0 || header.endMillis() == 0
            ? skipped
            : Math.round((header.endMillis() - before.endMillis()) * rateHz / 1e3)
                - header.samples();
    long slack = Math.max(header.samples() / 2, Math.round(CLOCK_SLACK_SECONDS * rateHz));
    if (skipped > 0) {
      return byClock > 0 && (calibrated || Math.abs(byClock - skipped) > slack) ? byClock : skipped;
    }
    int blockStep = header.blockIndex() - before.blockIndex();
    boolean dropped = blockStep > usualBlockStep && byClock > slack;
    usualBlockStep = Math.min(usualBlockStep, blockStep);
    return dropped ? byClock : 0;
  }

  private void warnOfFlags(HeimdallHeader header) {
    int ours = held.keySet().stream().mapToInt(channel -> 1 << channel).sum();
    if ((header.overdrive() & ours) != 0 && !warnedOfOverdrive) {
      warnedOfOverdrive = true;
      context.warn(name + " reports that a tuner is overdriven: lower its gain.");
    }
    if (!header.aligned() && !warnedOfSkew) {
      warnedOfSkew = true;
      context.warn(
          name + " has not aligned its channels; the radar does so itself, within --max-skew.");
    }
  }
}
