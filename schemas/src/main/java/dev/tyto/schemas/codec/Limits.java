package dev.tyto.schemas.codec;

/** What a chunk may say. Senders and the job hold it to the same limits. */
public final class Limits {
  public static final int MAX_NAME_CHARS = 200;

  /** Four times Kafka's default limit. */
  public static final int MAX_RECORD_BYTES = 4 << 20;

  /**
   * The samples of Tyto's own longest chunk. Records cost CPU time, but Kafka's default is 1 MB.
   */
  public static final int LONG_CHUNK_BYTES = 900 << 10;

  /** A batch that holds one such chunk, with its other fields and its key. */
  public static final int LONG_BATCH_BYTES = LONG_CHUNK_BYTES + (4 << 10);

  /**
   * One that holds two, as a replay sends them. The job usually fetches as much from a partition.
   */
  public static final int DOUBLE_BATCH_BYTES = 2 * LONG_BATCH_BYTES;

  public static final Range RATE = new Range(1e3, "1 kHz", 1e9, "1 GHz");
  public static final Range FREQUENCY = new Range(1e5, "100 kHz", 1e12, "1 THz");

  /** Indices stay exact in a double, and so in JSON. */
  public static final long MAX_INDEX = 1L << 53;

  /** The year 2200. A time in nanoseconds lands far beyond it. */
  public static final long MAX_MICROS = 7_258_118_400_000_000L;

  public static final double MAX_STREAM_SECONDS = 100 * 365.25 * 86_400;

  private Limits() {}

  /** Two frequencies, each with its name for a message. */
  public record Range(double minHz, String min, double maxHz, String max) {
    public boolean holds(double hertz) {
      return hertz >= minHz && hertz <= maxHz;
    }
  }
}
