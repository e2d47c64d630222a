package dev.tyto.io.live;

import dev.tyto.io.source.Encoding;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** One connection to a receiver that sends samples at its own pace. One thread uses it. */
public interface Radio extends AutoCloseable {
  /** A receiver that sends nothing for this long counts as gone. */
  int SILENCE_MILLIS = 5_000;

  /** Makes a connection, the first or a later one. */
  interface Connector {
    /**
     * Connects and tunes.
     *
     * @throws IOException if the receiver is not there; its message is the reason, as a clause
     * @throws dev.tyto.io.source.InputException if it is there, and cannot do what is asked
     */
    Radio connect() throws IOException;
  }

  /**
   * What the receiver delivers.
   *
   * @param channels how many it has, wanted or not
   */
  record Tuning(Encoding wire, int channels, double sampleRateHz, double frequencyHz) {}

  /**
   * Consecutive samples, which last until the next call.
   *
   * @param index by the receiver's own count, in which a jump is a loss of that length
   * @param afterLoss whether samples were lost before these that the count does not show
   * @param channels the wanted ones in their order, each from its buffer's start
   */
  record Burst(long index, boolean afterLoss, int count, List<ByteBuffer> channels) {}

  Tuning tuning();

  /** Waits for at least one sample. */
  Burst next() throws IOException;

  @Override
  void close();

  static IOException silence() {
    return new IOException("no samples for " + SILENCE_MILLIS / 1000 + " s");
  }
}
