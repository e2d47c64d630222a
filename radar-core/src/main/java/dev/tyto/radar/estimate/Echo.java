package dev.tyto.radar.estimate;

/**
 * A significant path, with the uncertainty of its position in cells.
 *
 * @param snr integrated over the grid, as a ratio of powers
 * @param correlation between the errors of x and y
 */
public record Echo(Path path, double snr, double xStd, double yStd, double correlation) {
  /** With its amplitude in other units. */
  Echo times(double factor) {
    return new Echo(path.times(factor), snr, xStd, yStd, correlation);
  }
}
