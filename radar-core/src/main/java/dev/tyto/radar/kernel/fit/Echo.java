package dev.tyto.radar.kernel.fit;

import dev.tyto.radar.domain.Path;

/**
 * A significant path, with the uncertainty of its position in cells.
 *
 * @param snr integrated over the grid, as a ratio of powers
 * @param correlation between the errors of Doppler and delay
 * @param amplitudeVariance on each element
 */
public record Echo(
    Path path,
    double snr,
    double dopplerStd,
    double delayStd,
    double correlation,
    double amplitudeVariance) {
  /** With its amplitude in other units. */
  public Echo times(double factor) {
    return new Echo(
        path.times(factor),
        snr,
        dopplerStd,
        delayStd,
        correlation,
        factor * factor * amplitudeVariance);
  }
}
