package dev.tyto.radar.settings;

import java.io.Serializable;

/** Plain OFDM at the recording's own rate: carriers −N/2 to N/2 − 1, all data, no pilots. */
public record OfdmLayout(int fftSize, int carriers, int prefix, Constellation constellation)
    implements Serializable {}
