package dev.tyto.radar.map;

/**
 * A range-Doppler map for the eye.
 *
 * @param levels unsigned quarters of a dB over the mean noise, at doppler · rangeBins + range
 */
@SuppressWarnings("ArrayRecordComponent")
public record MapPicture(
    int rangeBins,
    int dopplerBins,
    double firstRangeM,
    double rangeStepM,
    double firstDopplerHz,
    double dopplerStepHz,
    byte[] levels) {}
