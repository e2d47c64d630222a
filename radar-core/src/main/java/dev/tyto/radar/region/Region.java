package dev.tyto.radar.region;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.fit.AxisResponse;
import org.jspecify.annotations.Nullable;

/**
 * A small instance of the paper's problem round one cluster of the map, with noise of unit
 * variance. Vectors use the index n·blocks + m, and the data hold one for each element, end to end.
 * An echo x cells above the centre in Doppler and y cells above in delay adds α · s[m,n] ·
 * time_m(x) · frequency_n(y) to the data.
 *
 * @param symbols s, real and not negative, with a mean square of about 1
 * @param time null for a whole CPI, whose axes are ideal tones and whose echoes may lie anywhere
 * @param bladeRateHz of the propeller whose lines lie round it on the map; 0 if there are none
 */
@SuppressWarnings("ArrayRecordComponent")
public record Region(
    Frame frame,
    int blocks,
    int carriers,
    double[] receivedRe,
    double[] receivedIm,
    double[] symbols,
    @Nullable AxisResponse time,
    @Nullable AxisResponse frequency,
    double bladeRateHz) {

  /** Noise in the blocks' phases draws a ridge along zero delay, this wide. */
  public static final double RIDGE_CELLS = 0.8;

  /**
   * Where a region lies on the map.
   *
   * @param driftCells how far its centre moves in Doppler during the CPI
   * @param reachCells echoes further than this from the centre, on either axis, are another
   *     region's. For a whole CPI it is the longest delay to report.
   * @param staticCells echoes nearer than this to zero Doppler are clutter
   * @param multipath the reference repeats each echo nearby, at its Doppler, with this share of its
   *     power
   */
  public record Frame(
      double dopplerHz,
      double delaySeconds,
      double driftCells,
      double dopplerCellHz,
      double delayCellSeconds,
      double reachCells,
      double staticCells,
      double multipath) {
    /** The CPI's length. */
    public double seconds() {
      return 1 / dopplerCellHz;
    }
  }

  public int elements() {
    return receivedRe.length / symbols.length;
  }

  public Region withBladeRate(double hertz) {
    return new Region(
        frame, blocks, carriers, receivedRe, receivedIm, symbols, time, frequency, hertz);
  }

  Region withData(ComplexVector data) {
    return new Region(
        frame, blocks, carriers, data.re(), data.im(), symbols, time, frequency, bladeRateHz);
  }

  public boolean isWholeCpi() {
    return time == null && frequency == null;
  }

  public boolean reaches(Path path) {
    // A path held at the end of the series stands for something that lies beyond it.
    double furthest = Math.max(Math.abs(path.doppler()), Math.abs(path.delay()));
    return isWholeCpi() || (furthest <= frame.reachCells() && furthest < AxisResponse.VALID_CELLS);
  }

  /** Whether an echo at this place is to be reported. The map has vetted a region's reach. */
  public boolean holdsTarget(Place place) {
    double delayCells = place.delaySeconds() / frame.delayCellSeconds();
    return Math.abs(place.dopplerHz()) >= frame.staticCells() * frame.dopplerCellHz()
        && delayCells > RIDGE_CELLS
        && (!isWholeCpi() || delayCells <= frame.reachCells());
  }

  /** A whole CPI's delays start a cell below zero, so that noise cannot wrap the direct path. */
  public Place placeOf(Path path) {
    double middle = carriers / 2.0 - 1 - frame.delaySeconds() / frame.delayCellSeconds();
    double x = isWholeCpi() ? Path.wrap(path.doppler(), blocks) : path.doppler();
    double y = isWholeCpi() ? middle + Path.wrap(path.delay() - middle, carriers) : path.delay();
    double cellHz = frame.dopplerCellHz();
    return new Place(
        frame.dopplerHz() + x * cellHz,
        frame.delaySeconds() + y * frame.delayCellSeconds(),
        (frame.driftCells() + path.drift()) * cellHz * cellHz);
  }
}
