package dev.tyto.radar.inspect.measure;

import dev.tyto.radar.cpi.CpiWindow;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.kernel.samples.Samples;
import java.util.List;

/**
 * An unbroken span of all channels.
 *
 * @param startSeconds where it begins in its stream
 * @param surveyed the element that stands for the surveillance antenna
 */
public record SampleSpan(
    double startSeconds,
    double sampleRateHz,
    double frequencyHz,
    Samples reference,
    List<Samples> elements,
    int surveyed) {

  public Samples surveillance() {
    return elements.get(surveyed);
  }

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
        elements.stream().map(element -> element.slice(from, to)).toList());
  }
}
