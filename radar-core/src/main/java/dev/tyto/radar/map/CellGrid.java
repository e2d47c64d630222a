package dev.tyto.radar.map;

import dev.tyto.radar.signal.Row;
import java.util.List;

/**
 * A CPI after the matched filter and without its static clutter. An echo α with Doppler f and delay
 * τ adds α · energy[n] · exp(i2π(f·t − ν·(τ + origin − t·f/frequency))) to the cell of the block at
 * time t and the carrier ν from the band's middle. The noise's variance is in proportion to energy.
 *
 * @param blocks in order of time
 * @param blockSeconds their usual distance; longer gaps are near multiples of it
 * @param frequencyHz of the band's middle
 * @param originSeconds the direct path's delay in the cells
 * @param maxDelaySeconds how far the cells can be searched
 */
public record CellGrid(
    List<Block> blocks,
    double blockSeconds,
    int carriers,
    double spacingHz,
    double frequencyHz,
    double originSeconds,
    double maxDelaySeconds) {

  /** conj(s)∘r and |s|², both weighted, at a time from the start of the CPI's window. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Block(double seconds, Row matched, float[] energy) {}

  public double centreSeconds() {
    return (blocks.get(0).seconds() + blocks.get(blocks.size() - 1).seconds()) / 2;
  }

  public double spanSeconds() {
    return blocks.get(blocks.size() - 1).seconds() - blocks.get(0).seconds() + blockSeconds;
  }

  public double dopplerCellHz() {
    return 1 / spanSeconds();
  }

  public double delayCellSeconds() {
    return 1 / (carriers * spacingHz);
  }

  public double maxDopplerHz() {
    return 0.5 / blockSeconds;
  }

  /** Of block m, from the CPI's centre. */
  double time(int m) {
    return blocks.get(m).seconds() - centreSeconds();
  }

  /** The same as a share of the CPI, from −½ to ½. */
  double place(int m) {
    return time(m) / spanSeconds();
  }

  /** Where in block m an echo lies that is at these cells of Doppler and delay at the centre. */
  double delaySeconds(double x, double y, int m) {
    return y * delayCellSeconds() + originSeconds + walkSeconds(x * dopplerCellHz(), time(m));
  }

  /** How far an echo's delay has moved at this time from the CPI's centre. */
  double walkSeconds(double dopplerHz, double seconds) {
    return -dopplerHz / frequencyHz * seconds;
  }

  /** Over the whole CPI, at the greatest Doppler. */
  double maxWalkSeconds() {
    return maxDopplerHz() / frequencyHz * spanSeconds();
  }
}
