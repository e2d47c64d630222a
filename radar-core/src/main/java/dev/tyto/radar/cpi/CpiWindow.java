package dev.tyto.radar.cpi;

import dev.tyto.radar.kernel.samples.Samples;
import java.util.List;

/**
 * One CPI with its margins. All channels start at the stream's sample {@code firstSample} and hold
 * the whole CPI; a margin may be cut short.
 *
 * @param surveillance each element's samples; none for an element that did not deliver the CPI
 */
public record CpiWindow(
    long cpi,
    long firstSample,
    double sampleRateHz,
    double frequencyHz,
    Samples reference,
    List<Samples> surveillance) {

  /** Of one surveillance antenna. */
  public CpiWindow(
      long cpi,
      long firstSample,
      double sampleRateHz,
      double frequencyHz,
      Samples reference,
      Samples surveillance) {
    this(cpi, firstSample, sampleRateHz, frequencyHz, reference, List.of(surveillance));
  }
}
