package dev.tyto.job;

import dev.tyto.job.window.Channel;
import dev.tyto.job.window.Cut;
import dev.tyto.job.wire.Arrival;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.schemas.IqChunk;
import dev.tyto.schemas.codec.ChunkCodec;
import java.nio.ByteBuffer;
import java.util.Map;

/** Chunks whose samples can be told from their index, at 100 kS/s with CPIs of 5,000 samples. */
public final class Chunks {
  public static final double RATE_HZ = 100e3;
  public static final int CPI = 5000;
  public static final ReceiverSettings SETTINGS =
      ReceiverSettings.of(Map.of("waveform", "any", "cpi", "0.05"));

  private static final long START_MICROS = 1_700_000_000_000_000L;

  private Chunks() {}

  public static IqChunk of(String receiver, String stream, Channel channel, long first, int count) {
    ByteBuffer samples = ByteBuffer.allocate(4 * count);
    for (long index = first; index < first + count; index++) {
      samples.putInt(sample(channel, index));
    }
    return new IqChunk(
        receiver,
        stream,
        first,
        START_MICROS + 10 * first,
        RATE_HZ,
        1e8,
        "ci16_le",
        false,
        samples.flip(),
        null);
  }

  public static IqChunk last(String receiver, String stream, long end) {
    IqChunk chunk = of(receiver, stream, Channel.REFERENCE, end, 0);
    chunk.setLast(true);
    return chunk;
  }

  public static Arrival arrival(Channel channel, IqChunk chunk) {
    return new Arrival(
        channel,
        channel.label(),
        0,
        0,
        0,
        chunk.getReceiver(),
        ByteBuffer.wrap(ChunkCodec.encode(chunk)));
  }

  /** All that a report could depend on. Fails if a whole cut's samples are not its own. */
  public static String describe(Cut cut) {
    if (!(cut instanceof Cut.Whole whole)) {
      return cut.toString();
    }
    return whole.span()
        + " from "
        + whole.windowStart()
        + " to "
        + checkedEnd(Channel.REFERENCE, whole.windowStart(), whole.runs().get(0))
        + " and "
        + checkedEnd(Channel.SURVEILLANCE, whole.windowStart(), whole.runs().get(1));
  }

  private static long checkedEnd(Channel channel, long start, Cut.Run run) {
    long index = start;
    for (ByteBuffer slice : run.slices()) {
      for (int at = slice.position(); at < slice.limit(); at += 4) {
        if (slice.getInt(at) != sample(channel, index++)) {
          throw new AssertionError("Wrong " + channel + " sample at " + (index - 1));
        }
      }
    }
    return index;
  }

  private static int sample(Channel channel, long index) {
    return (int) (index * 2_654_435_761L) + (channel == Channel.REFERENCE ? 0 : 1);
  }
}
