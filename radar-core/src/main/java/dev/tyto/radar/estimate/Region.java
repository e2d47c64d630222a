package dev.tyto.radar.estimate;

import org.jspecify.annotations.Nullable;

/**
 * A small instance of the paper's problem round one spot of the map, with noise of unit variance.
 * Vectors use the index n·blocks + m. An echo x cells above the centre in Doppler and y cells above
 * in delay adds α · s[m,n] · time_m(x) · frequency_n(y) to the data.
 *
 * @param symbols s, real and not negative, with a mean square of about 1
 * @param time null for a whole CPI, whose axes are ideal tones and whose echoes may lie anywhere
 * @param reachCells echoes further than this from the centre, on either axis, are another region's
 * @param staticCells echoes nearer than this to zero Doppler are clutter
 */
@SuppressWarnings("ArrayRecordComponent")
public record Region(
    double dopplerHz,
    double delaySeconds,
    double dopplerCellHz,
    double delayCellSeconds,
    int blocks,
    int carriers,
    double[] receivedRe,
    double[] receivedIm,
    double[] symbols,
    @Nullable AxisResponse time,
    @Nullable AxisResponse frequency,
    double reachCells,
    double staticCells) {}
