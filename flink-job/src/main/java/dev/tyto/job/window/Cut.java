package dev.tyto.job.window;

import dev.tyto.radar.cpi.CpiWindow;
import java.nio.ByteBuffer;
import java.util.List;

/** What the assembler cuts from a stream. Each becomes one report. */
public sealed interface Cut {

  Span span();

  /**
   * Where a cut lies in its stream, without margins.
   *
   * @param startMicros when {@code firstSample} was taken
   */
  record Span(
      String receiver,
      String stream,
      long cpi,
      long firstSample,
      long sampleCount,
      long startMicros,
      double sampleRateHz,
      double frequencyHz) {

    /** When the sample with this index, which may be fractional, was taken. */
    public long microsAt(double sample) {
      return startMicros + Math.round((sample - firstSample) * 1e6 / sampleRateHz);
    }
  }

  /**
   * A CPI that both channels hold in full.
   *
   * @param floats those of the window's buffers that hold floats, and so may hold NaN
   */
  record Whole(Span span, CpiWindow window, List<ByteBuffer> floats) implements Cut {}

  /** A CPI with samples missing, or a long run of CPIs of which nothing arrived. */
  record Incomplete(Span span, long lostSamples, String reason) implements Cut {}
}
