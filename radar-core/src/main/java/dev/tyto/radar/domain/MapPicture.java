package dev.tyto.radar.domain;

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
    byte[] levels) {

  /** From one level to the next. */
  public static final double STEP_DB = 0.25;
}
