package dev.tyto.job.window;

import dev.tyto.radar.cpi.CpiWindow;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.kernel.samples.Samples;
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

  /** An unbroken run of one channel's samples, in the buffers that they arrived in. */
  record Run(SampleFormat format, List<ByteBuffer> slices) {
    private Samples samples() {
      return new Samples(format, slices);
    }
  }

  /**
   * A CPI that the reference, if one is sent, and at least one element hold in full.
   *
   * @param windowStart where the runs begin, margin included
   * @param runs the reference's and then each element's; empty for one that does not hold the CPI
   */
  record Whole(Span span, long windowStart, List<Run> runs) implements Cut {

    public CpiWindow window() {
      return new CpiWindow(
          span.cpi(),
          windowStart,
          span.sampleRateHz(),
          span.frequencyHz(),
          runs.get(0).samples(),
          runs.stream().skip(1).map(Run::samples).toList());
    }

    /** Those of the window's buffers that hold floats, and so may hold NaN. */
    public List<ByteBuffer> floats() {
      return runs.stream()
          .filter(run -> run.format() == SampleFormat.CF32)
          .flatMap(run -> run.slices().stream())
          .toList();
    }
  }

  /** A CPI with samples missing, or a long run of CPIs of which nothing arrived. */
  record Incomplete(Span span, long lostSamples, String reason) implements Cut {}
}
