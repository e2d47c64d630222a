package dev.tyto.radar.cpi;

import dev.tyto.radar.kernel.samples.Samples;

/**
 * One CPI with its margins. Both channels start at the stream's sample {@code firstSample} and hold
 * the whole CPI; a margin may be cut short.
 */
public record CpiWindow(
    long cpi,
    long firstSample,
    double sampleRateHz,
    double frequencyHz,
    Samples reference,
    Samples surveillance) {}
