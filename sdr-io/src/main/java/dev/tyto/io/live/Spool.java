package dev.tyto.io.live;

import dev.tyto.io.live.Radio.Burst;
import dev.tyto.io.live.Radio.Tuning;
import dev.tyto.io.source.Runs.Run;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The samples between a receiver's thread, which must never wait, and their reader. */
final class Spool {
  /**
   * Rides out a broker's pause, and the first seconds of a radar whose code is not compiled yet.
   */
  private static final double MAX_SECONDS = 10;

  private static final long MAX_BYTES = Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 4);

  /** A block becomes one chunk. */
  private static final double BLOCK_SECONDS = 0.05;

  private static final int MAX_BLOCK_BYTES = 900 << 10;

  /** An unbroken run, with a buffer for each wanted channel. */
  record Block(Run run, List<byte[]> channels) {}

  private final Tuning tuning;
  private final int channels;
  private final int blockSamples;
  private final long maxBlocks;
  private final Queue<Block> full = new ArrayDeque<>();
  private final Queue<List<byte[]>> spare = new ArrayDeque<>();
  private List<byte[]> filling;
  private long fillingIndex;
  private @Nullable Instant fillingTime;
  private int filled;
  private boolean read;
  private boolean ended;
  private int overruns;

  Spool(Tuning tuning, int channels) {
    this.tuning = tuning;
    this.channels = channels;
    int sampleBytes = tuning.wire().sampleBytes();
    blockSamples =
        Math.min(
            MAX_BLOCK_BYTES / sampleBytes, (int) Math.ceil(BLOCK_SECONDS * tuning.sampleRateHz()));
    long maxSamples =
        Math.min((long) (MAX_SECONDS * tuning.sampleRateHz()), MAX_BYTES / channels / sampleBytes);
    maxBlocks = Math.max(2, maxSamples / blockSamples);
    filling = buffers();
  }

  /** Copies a burst in. Only the receiver's thread calls this, and {@link #flush}. */
  void add(long index, Burst burst, LongFunction<Instant> times) {
    if (index != fillingIndex + filled) {
      flush();
    }
    int size = tuning.wire().sampleBytes();
    for (int done = 0; done < burst.count(); ) {
      if (filled == 0) {
        fillingIndex = index + done;
        fillingTime = times.apply(fillingIndex);
      }
      int step = Math.min(burst.count() - done, blockSamples - filled);
      for (int i = 0; i < channels; i++) {
        burst.channels().get(i).get(done * size, filling.get(i), filled * size, step * size);
      }
      done += step;
      filled += step;
      if (filled == blockSamples) {
        flush();
      }
    }
  }

  /** Hands over the block that is being filled. */
  void flush() {
    if (filled > 0) {
      Run run =
          new Run(fillingIndex, filled, tuning.sampleRateHz(), tuning.frequencyHz(), fillingTime);
      put(new Block(run, filling));
      filling = buffers();
      filled = 0;
    }
  }

  /** Waits for the oldest block. Null after the end, or if the thread is interrupted. */
  synchronized @Nullable Block take() {
    // What piled up while the reader was starting would only leave it less room.
    if (!read && full.size() > maxBlocks / 4) {
      dropAll();
    }
    read = true;
    try {
      while (full.isEmpty() && !ended) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
    return full.poll();
  }

  synchronized void recycle(Block block) {
    spare.add(block.channels());
  }

  synchronized void end() {
    ended = true;
    notifyAll();
  }

  /** How often the reader has been too slow. */
  synchronized int overruns() {
    return overruns;
  }

  /** Dropping all at once leaves whole CPIs between the gaps, as dropping one by one would not. */
  private synchronized void put(Block block) {
    if (full.size() >= maxBlocks) {
      dropAll();
      overruns += read ? 1 : 0;
    }
    full.add(block);
    notifyAll();
  }

  private synchronized void dropAll() {
    full.forEach(this::recycle);
    full.clear();
  }

  private synchronized List<byte[]> buffers() {
    List<byte[]> used = spare.poll();
    int bytes = blockSamples * tuning.wire().sampleBytes();
    return used != null ? used : Stream.generate(() -> new byte[bytes]).limit(channels).toList();
  }
}
