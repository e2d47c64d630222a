package dev.tyto.radar.inspect.measure;

import dev.tyto.radar.cpi.CpiWindow;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.kernel.samples.Samples;

/**
 * An unbroken span of both channels.
 *
 * @param startSeconds where it begins in its stream
 */
public record SampleSpan(
    double startSeconds,
    double sampleRateHz,
    double frequencyHz,
    Samples reference,
    Samples surveillance) {

  public int count() {
    return reference.count();
  }

  public double seconds() {
    return count() / sampleRateHz;
  }

  /** One CPI, as if the stream began with this span. */
  public CpiWindow window(long cpi, WindowPlan plan) {
    int from = (int) plan.windowStart(cpi);
    int to = (int) Math.min(count(), plan.windowEnd(cpi));
    return new CpiWindow(
        cpi,
        from,
        sampleRateHz,
        frequencyHz,
        reference.slice(from, to),
        surveillance.slice(from, to));
  }
}
