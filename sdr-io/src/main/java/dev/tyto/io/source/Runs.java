package dev.tyto.io.source;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An input as a series of unbroken runs of the wanted channels. */
public interface Runs extends AutoCloseable {

  /**
   * A jump in the index is a gap. A step back, or another rate or frequency, is a new stream.
   *
   * @param time when the first sample was taken, if the input says
   */
  record Run(
      long index, long count, double sampleRateHz, double frequencyHz, @Nullable Instant time) {}

  /** The format that {@link #read} writes. */
  Encoding wire();

  InputRequest.Channels channels();

  /** Moves on to the next run, or returns null after the last. */
  @Nullable Run next();

  /**
   * Reads the run's next samples. Returns fewer than asked for only where the input ends.
   *
   * @param out a buffer for each of the wanted channels, in their order
   */
  int read(List<byte[]> out, int count);

  @Override
  void close();
}
