package dev.tyto.radar.sync;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;

import dev.tyto.radar.domain.Band;
import dev.tyto.radar.kernel.samples.Channel;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The channels of one CPI.
 *
 * @param surveillance the elements that are heard, aligned with each other
 * @param beam whether the reference is a sum of them, and so shares their noise
 * @param skewSamples how much later the direct path is on the surveillance channel
 * @param frequencyHz that the receiver was tuned to
 */
public record Channels(
    Reception air,
    List<Channel> surveillance,
    boolean beam,
    double skewSamples,
    double frequencyHz) {

  /** Ground clutter ends about here. */
  public static final double CLUTTER_SECONDS = 30e3 / LIGHT_MPS;

  /** With each element's skew found, up to this many samples. */
  public Channels aligned(int maxSkew) {
    if (beam) {
      return this;
    }
    double[] skews =
        surveillance.stream()
            .mapToDouble(
                element ->
                    Skew.find(
                        air.reference(),
                        element,
                        air.first(),
                        air.count(),
                        maxSkew,
                        (int) (CLUTTER_SECONDS * air.sampleRateHz()),
                        air.space()))
            .toArray();
    List<Channel> shifted =
        IntStream.range(0, skews.length)
            .mapToObj(e -> surveillance.get(e).advanced((int) Math.round(skews[e] - skews[0])))
            .toList();
    return new Channels(air, shifted, false, skews[0], frequencyHz);
  }

  /** With a narrow band alone, at a lower rate. A band that fills the capture is left as it is. */
  public Channels narrowedTo(Band band) {
    if (Channeliser.factorFor(band) == 1) {
      return this;
    }
    Channeliser channeliser = new Channeliser(band, air.space());
    int factor = channeliser.factor();
    int count = air.reference().count() / factor;
    double centreHz = channeliser.centre() * air.sampleRateHz();
    return new Channels(
        new Reception(
            channeliser.apply(air.reference(), 0, count),
            air.first() / factor,
            air.count() / factor,
            air.sampleRateHz() / factor,
            0,
            air.space()),
        surveillance.stream()
            .map(element -> channeliser.apply(element, wholeSkew(), count))
            .toList(),
        beam,
        (skewSamples - wholeSkew()) / factor,
        frequencyHz + centreHz);
  }

  public int wholeSkew() {
    return (int) Math.round(skewSamples);
  }

  /** What is left of the skew after {@link #wholeSkew}. */
  public double fractionalSkewSeconds() {
    return (skewSamples - wholeSkew()) / air.sampleRateHz();
  }
}
