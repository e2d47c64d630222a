package dev.tyto.radar.sync;

import dev.tyto.radar.domain.Band;
import dev.tyto.radar.kernel.samples.Channel;

/**
 * Both channels of one CPI.
 *
 * @param skewSamples how much later the direct path is on the surveillance channel
 * @param frequencyHz that the receiver was tuned to
 */
public record ChannelPair(
    Reception air, Channel surveillance, double skewSamples, double frequencyHz) {

  /** With a narrow band alone, at a lower rate. A band that fills the capture is left as it is. */
  public ChannelPair narrowedTo(Band band) {
    if (Channeliser.factorFor(band) == 1) {
      return this;
    }
    Channeliser channeliser = new Channeliser(band, air.space());
    int factor = channeliser.factor();
    int count = air.reference().count() / factor;
    double centreHz = channeliser.centre() * air.sampleRateHz();
    return new ChannelPair(
        new Reception(
            channeliser.apply(air.reference(), 0, count),
            air.first() / factor,
            air.count() / factor,
            air.sampleRateHz() / factor,
            0,
            air.space()),
        channeliser.apply(surveillance, wholeSkew(), count),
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
