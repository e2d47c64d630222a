package dev.tyto.radar.clutter;

import dev.tyto.radar.signal.Channel;
import dev.tyto.radar.waveform.Reception;

/**
 * Both channels of one CPI.
 *
 * @param skewSamples how much later the direct path is on the surveillance channel
 * @param frequencyHz that the receiver was tuned to
 */
public record ChannelPair(
    Reception air, Channel surveillance, double skewSamples, double frequencyHz) {

  int wholeSkew() {
    return (int) Math.round(skewSamples);
  }

  /** What is left of the skew after {@link #wholeSkew}. */
  double fractionalSkewSeconds() {
    return (skewSamples - wholeSkew()) / air.sampleRateHz();
  }
}
