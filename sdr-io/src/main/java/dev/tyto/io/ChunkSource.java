package dev.tyto.io;

import dev.tyto.io.live.Lateness;
import dev.tyto.io.source.ReadContext;
import dev.tyto.io.source.Runs;
import dev.tyto.io.source.Runs.Run;
import dev.tyto.schemas.IqChunk;
import dev.tyto.schemas.codec.Limits;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An input's channels as chunks, in order. A gap is a jump in {@code firstSample}; a restart or a
 * retune ends the stream and begins another.
 */
public final class ChunkSource implements AutoCloseable {
  /** A chunk is sent only when it is full, so its length adds to a live report's delay. */
  private static final double MAX_CHUNK_SECONDS = 0.05;

  /** A longer gap would fill the reports with empty CPIs, so it begins a new stream instead. */
  private static final double MAX_GAP_SECONDS = 60;

  private final Runs runs;
  private final String receiver;
  private final String firstStream;
  private final Consumer<String> warnings;
  private final String format;
  private final Queue<byte[]> spare = new ConcurrentLinkedQueue<>();
  private final @Nullable Integer chunkSamples;
  private final @Nullable Instant givenStart;
  private final boolean fresh;
  private final @Nullable Lateness lateness;

  private @Nullable Run run;
  private @Nullable Run waiting;
  private boolean ended;
  private String stream = "";
  private int streams;
  private long streamStart;
  private long position;
  private long anchorIndex;
  private long anchorMicros;
  private long shiftMicros;
  private long lostSamples;
  private int gaps;
  private long startNanos;

  ChunkSource(
      Runs runs,
      String receiver,
      String firstStream,
      @Nullable Integer chunkSamples,
      boolean fresh,
      boolean piped,
      ReadContext context) {
    this.runs = runs;
    this.receiver = receiver;
    this.firstStream = firstStream;
    this.chunkSamples = chunkSamples;
    this.fresh = fresh;
    warnings = context::warn;
    lateness = piped ? new Lateness(warnings) : null;
    givenStart = context.startTime();
    format = runs.wire().label();
  }

  /** The length of a chunk that suits Kafka and a live consumer. */
  public static int usualSamples(double rateHz, int sampleBytes) {
    return Math.min(
        Limits.LONG_CHUNK_BYTES / sampleBytes, (int) Math.ceil(MAX_CHUNK_SECONDS * rateHz));
  }

  /**
   * The next chunks, or null after the last. It waits for a live input.
   *
   * @throws InputException if the input fails or turns out to be damaged
   */
  public @Nullable ChunkSet next() {
    while (!ended) {
      Run current = run;
      if (current != null && position < current.index() + current.count()) {
        ChunkSet chunks = read(current);
        if (chunks.sampleCount() > 0) {
          return chunks;
        }
      }
      Run following = waiting != null ? waiting : runs.next();
      waiting = null;
      ended = following == null;
      if (current != null && (following == null || !continues(current, following))) {
        waiting = following;
        run = null;
        return chunks(current, buffers(() -> new byte[0]), 0, true);
      }
      if (following != null) {
        begin(following);
      }
    }
    return null;
  }

  /** Hands back the buffers of a set that nothing reads any more. Any thread may call it. */
  public void recycle(ChunkSet chunks) {
    if (chunks.sampleCount() > 0) {
      chunks.all().forEach(chunk -> spare.add(chunk.getSamples().array()));
    }
  }

  /** How many samples of each channel the gaps so far have cost. */
  public long lostSamples() {
    return lostSamples;
  }

  public int gaps() {
    return gaps;
  }

  @Override
  public void close() {
    runs.close();
  }

  private boolean continues(Run current, Run following) {
    double gapSeconds = (following.index() - position) / current.sampleRateHz();
    boolean retuned =
        following.sampleRateHz() != current.sampleRateHz()
            || following.frequencyHz() != current.frequencyHz();
    if (retuned || gapSeconds < 0) {
      warnings.accept(
          "The receiver " + (retuned ? "was retuned" : "restarted") + ", so a new stream begins.");
      return false;
    }
    if (gapSeconds > 0) {
      gaps++;
      lostSamples += following.index() - position;
      // The first few, then ever fewer, so that a steady loss does not flood the log.
      if (gaps <= 4 || Integer.bitCount(gaps) == 1) {
        warnings.accept(
            String.format(
                Locale.ROOT,
                "%d samples (%.3g s) are missing after sample %d; that makes %d in %d gap%s.",
                following.index() - position,
                gapSeconds,
                position - streamStart,
                lostSamples,
                gaps,
                gaps == 1 ? "" : "s"));
      }
    }
    return gapSeconds <= MAX_GAP_SECONDS;
  }

  private void begin(Run next) {
    Instant time = next.time();
    long stated = time == null ? 0 : micros(time);
    if (streams == 0) {
      Instant start =
          givenStart != null ? givenStart : fresh && time == null ? Instant.now() : null;
      shiftMicros = start == null ? 0 : micros(start) - stated;
      anchorMicros = stated + shiftMicros;
    } else {
      anchorMicros =
          time != null
              ? stated + shiftMicros
              : microsAt(Math.max(position, next.index()), next.sampleRateHz());
    }
    if (run == null) {
      stream = streams++ == 0 ? firstStream : firstStream + "-" + streams;
      streamStart = next.index();
    }
    anchorIndex = next.index();
    position = next.index();
    run = next;
  }

  private ChunkSet read(Run current) {
    int sampleBytes = runs.wire().sampleBytes();
    int most =
        chunkSamples != null
            ? Math.min(Limits.LONG_CHUNK_BYTES / sampleBytes, chunkSamples)
            : usualSamples(current.sampleRateHz(), sampleBytes);
    List<byte[]> buffers = buffers(() -> buffer(most * sampleBytes));
    int wanted = (int) Math.min(most, current.index() + current.count() - position);
    int count = runs.read(buffers, wanted);
    ChunkSet chunks = chunks(current, buffers, count, false);
    if (position == streamStart) {
      startNanos = System.nanoTime();
    }
    position += count;
    if (lateness != null) {
      lateness.check(
          (position - streamStart) / current.sampleRateHz(),
          (System.nanoTime() - startNanos) / 1e9);
    }
    return chunks;
  }

  private byte[] buffer(int bytes) {
    byte[] used = spare.poll();
    return used != null && used.length >= bytes ? used : new byte[bytes];
  }

  private List<byte[]> buffers(Supplier<byte[]> buffer) {
    return Stream.generate(buffer).limit(runs.channels().wanted().size()).toList();
  }

  private ChunkSet chunks(Run of, List<byte[]> buffers, int count, boolean last) {
    return ChunkSet.of(
        runs.channels(),
        buffers.stream().map(samples -> chunk(of, samples, count, last)).toList(),
        count);
  }

  private IqChunk chunk(Run of, byte[] samples, int count, boolean last) {
    IqChunk chunk = new IqChunk();
    chunk.setReceiver(receiver);
    chunk.setStream(stream);
    chunk.setFirstSample(position - streamStart);
    chunk.setTimeMicros(microsAt(position, of.sampleRateHz()));
    chunk.setSampleRateHz(of.sampleRateHz());
    chunk.setFrequencyHz(of.frequencyHz());
    chunk.setFormat(format);
    chunk.setLast(last);
    chunk.setSamples(ByteBuffer.wrap(samples, 0, count * runs.wire().sampleBytes()));
    return chunk;
  }

  private long microsAt(long index, double rateHz) {
    return anchorMicros + Math.round((index - anchorIndex) * 1e6 / rateHz);
  }

  private static long micros(Instant time) {
    return ChronoUnit.MICROS.between(Instant.EPOCH, time);
  }
}
