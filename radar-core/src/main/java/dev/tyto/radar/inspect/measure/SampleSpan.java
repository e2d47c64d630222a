package dev.tyto.radar.inspect.measure;

import dev.tyto.radar.cpi.CpiWindow;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.kernel.samples.Samples;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An unbroken span of all channels.
 *
 * @param startSeconds where it begins in its stream
 * @param surveillance the only element, or one that stands for the array
 */
public record SampleSpan(
    double startSeconds,
    double sampleRateHz,
    double frequencyHz,
    Samples reference,
    Samples surveillance,
    List<Samples> elements) {

  /** An element that is so far under the loudest may be dead, and stands for nothing. */
  private static final double MAX_SHORTFALL_DB = 10;

  /** Without a reference, one of the array's elements stands for that too. */
  public static SampleSpan of(
      double startSeconds,
      double sampleRateHz,
      double frequencyHz,
      @Nullable Samples reference,
      List<Samples> elements) {
    List<Samples> sound = elements.size() == 1 ? elements : soundFirst(elements);
    return new SampleSpan(
        startSeconds,
        sampleRateHz,
        frequencyHz,
        reference == null ? sound.get(0) : reference,
        sound.get(reference == null ? 1 : 0),
        elements);
  }

  private static List<Samples> soundFirst(List<Samples> elements) {
    List<Double> levelsDb =
        elements.stream().map(element -> ChannelLevels.of(element).levelDb()).toList();
    double leastDb = Collections.max(levelsDb) - MAX_SHORTFALL_DB;
    return IntStream.range(0, elements.size())
        .boxed()
        .sorted(Comparator.comparing(e -> levelsDb.get(e) < leastDb))
        .map(elements::get)
        .toList();
  }

  public int count() {
    return reference.count();
  }

  /** Up to so many of its first samples. */
  public SampleSpan head(int samples) {
    return new SampleSpan(
        startSeconds,
        sampleRateHz,
        frequencyHz,
        reference.slice(0, samples),
        surveillance.slice(0, samples),
        elements.stream().map(element -> element.slice(0, samples)).toList());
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
