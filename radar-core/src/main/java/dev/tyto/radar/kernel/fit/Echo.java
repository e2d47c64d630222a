package dev.tyto.radar.kernel.fit;

import dev.tyto.radar.domain.Path;

/**
 * A significant path, with the uncertainty of its position in cells.
 *
 * @param snr integrated over the grid, as a ratio of powers
 * @param correlation between the errors of x and y
 */
public record Echo(Path path, double snr, double dopplerStd, double delayStd, double correlation) {
  /** With its amplitude in other units. */
  public Echo times(double factor) {
    return new Echo(path.times(factor), snr, dopplerStd, delayStd, correlation);
  }
}
