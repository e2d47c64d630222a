package dev.tyto.io.live;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Radios of one channel each, as one radio. It delivers the indices that all of them have. */
public final class Abreast implements Radio {
  /** Counts that lie further apart did not start together, and waiting would not close them. */
  private static final double MAX_APART_SECONDS = 60;

  /** Connects to one of the radios. */
  public interface Lanes {
    Radio connect(int lane) throws IOException;
  }

  private final List<Radio> lanes = new ArrayList<>();
  private final List<Burst> held = new ArrayList<>();
  private final int channels;
  private long position;

  private Abreast(int channels) {
    this.channels = channels;
  }

  /**
   * Connects to all, or to none.
   *
   * @param channels how many the receiver has, wanted or not
   */
  public static Radio of(int count, int channels, Lanes connector) throws IOException {
    Abreast all = new Abreast(channels);
    try {
      for (int lane = 0; lane < count; lane++) {
        all.lanes.add(connector.connect(lane));
      }
      return all;
    } catch (IOException | RuntimeException e) {
      all.close();
      throw e;
    }
  }

  @Override
  public Tuning tuning() {
    Tuning first = lanes.get(0).tuning();
    return new Tuning(first.wire(), channels, first.sampleRateHz(), first.frequencyHz());
  }

  @Override
  public Burst next() throws IOException {
    while (held.size() < lanes.size()) {
      held.add(lanes.get(held.size()).next());
    }
    Tuning tuning = tuning();
    while (true) {
      long from = Math.max(position, held.stream().mapToLong(Burst::index).max().orElseThrow());
      long to = held.stream().mapToLong(Abreast::end).min().orElseThrow();
      if (to > from) {
        position = to;
        return common(from, (int) (to - from), tuning.wire().sampleBytes());
      }
      if (from - to > MAX_APART_SECONDS * tuning.sampleRateHz()) {
        throw new IOException("its channels' sample counts are over a minute apart");
      }
      for (int lane = 0; lane < lanes.size(); lane++) {
        if (end(held.get(lane)) == to) {
          advance(lane);
        }
      }
    }
  }

  @Override
  public void close() {
    lanes.forEach(Radio::close);
  }

  private void advance(int lane) throws IOException {
    Burst burst = lanes.get(lane).next();
    if (burst.afterLoss() || burst.index() < end(held.get(lane))) {
      throw new IOException("one channel lost samples, so they must start together again");
    }
    held.set(lane, burst);
  }

  private Burst common(long from, int count, int sampleBytes) {
    List<ByteBuffer> samples = new ArrayList<>();
    for (Burst burst : held) {
      int skipped = (int) (from - burst.index());
      samples.add(burst.channels().get(0).slice(skipped * sampleBytes, count * sampleBytes));
    }
    return new Burst(from, false, count, samples);
  }

  private static long end(Burst burst) {
    return burst.index() + burst.count();
  }
}
