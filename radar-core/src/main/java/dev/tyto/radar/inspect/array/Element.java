package dev.tyto.radar.inspect.array;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.inspect.measure.Alignment;
import dev.tyto.radar.inspect.measure.ChannelLevels;
import dev.tyto.radar.inspect.measure.Correlator;
import dev.tyto.radar.inspect.measure.SampleSpan;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.settings.RadarSettings;
import java.util.ArrayList;
import java.util.List;

/**
 * What one element of an array hears of the direct path.
 *
 * @param likeness its correlation coefficient with the reference, at its own skew; zero if the
 *     reference is not found in it
 */
public record Element(int channel, ChannelLevels levels, Complex likeness) {

  /** Each of the array's elements, in its order. */
  static List<Element> of(SampleSpan span, RadarSettings settings, List<Integer> channels) {
    Channel reference = ChannelLevels.levelled(span.reference());
    List<Element> elements = new ArrayList<>();
    for (int e = 0; e < channels.size(); e++) {
      ChannelLevels levels = ChannelLevels.of(span.elements().get(e));
      Channel element = levels.level(span.elements().get(e));
      Correlator correlator = new Correlator(reference, element);
      int middle = (span.count() - correlator.probeSamples()) / 2;
      Complex likeness =
          Alignment.find(reference, element, span.sampleRateHz())
              .filter(Alignment::isCoherent)
              .map(found -> correlator.coefficient(middle, found.skewSamples()))
              .orElse(Complex.ZERO);
      elements.add(
          new Element(channels.get(e), levels, settings.swapIq() ? likeness : likeness.conj()));
    }
    return elements;
  }

  /** The share of its power that the direct path explains. */
  public double coherence() {
    return likeness.power();
  }

  public boolean hearsReference() {
    return coherence() > 0;
  }

  /** By how much its phase leads another's, from −180 to 180. */
  public double phaseDeg(Element other) {
    return 360 * likeness.timesConj(other.likeness).cycles();
  }
}
