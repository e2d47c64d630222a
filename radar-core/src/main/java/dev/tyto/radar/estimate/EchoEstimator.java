package dev.tyto.radar.estimate;

import dev.tyto.radar.estimate.RegionSolver.Solved;
import dev.tyto.radar.estimate.WarmStart.Place;
import dev.tyto.radar.signal.Levels;
import dev.tyto.radar.solver.Admm;
import dev.tyto.radar.solver.Atom;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The solver stage: sGS-ADMM, MUSIC and the fit on each region. Keep one per thread. */
public final class EchoEstimator {
  /** The most blocks × carriers that a region, or a whole CPI, may have. */
  public static final int MAX_CELLS = Admm.MAX_CELLS;

  /** The bistatic acceleration that the fit expects of an aircraft, as a standard deviation. */
  private static final double USUAL_ACCELERATION_MPS2 = 1;

  /** A looser prior on the drift than this would let one echo pass for a pair. */
  private static final double MOST_DRIFT_CELLS = 0.3;

  /** A CPI's detections in order of range, and the start for the next CPI. */
  public record Estimate(List<Detection> detections, SolverStatistics statistics, WarmStart next) {}

  private @Nullable RegionSolver solver;

  /**
   * A pure function of its arguments.
   *
   * @param centreSeconds the CPI's centre, from the start of its stream
   */
  public Estimate estimate(
      List<Region> regions, double frequencyHz, double centreSeconds, WarmStart last) {
    List<Detection> detections = new ArrayList<>();
    List<Place> places = new ArrayList<>();
    SolverStatistics statistics = SolverStatistics.NONE;
    for (Region region : regions) {
      List<Atom> start = last.shiftedTo(region, frequencyHz, centreSeconds);
      Solved solved = solverFor(region).solve(region, start, driftCells(region, frequencyHz));
      statistics = statistics.plus(solved.solution(), !start.isEmpty());
      for (Echo echo : solved.echoes()) {
        if (region.reaches(echo.path())) {
          Place place = region.placeOf(echo.path());
          places.add(place);
          if (region.holdsTarget(place)) {
            detections.add(detection(region, echo, place, frequencyHz));
          }
        }
      }
    }
    detections.sort(Comparator.comparingDouble(Detection::rangeM));
    return new Estimate(List.copyOf(detections), statistics, new WarmStart(centreSeconds, places));
  }

  private RegionSolver solverFor(Region region) {
    if (solver == null || !solver.fits(region)) {
      solver = new RegionSolver(region.blocks(), region.carriers());
    }
    return solver;
  }

  static double driftCells(Region region, double frequencyHz) {
    double hzPerSecond = USUAL_ACCELERATION_MPS2 * frequencyHz / Detection.LIGHT_MPS;
    double cellHz = region.dopplerCellHz();
    return Math.min(MOST_DRIFT_CELLS, hzPerSecond / (cellHz * cellHz));
  }

  private static Detection detection(Region region, Echo echo, Place place, double frequencyHz) {
    double wavelengthM = Detection.LIGHT_MPS / frequencyHz;
    return new Detection(
        Detection.LIGHT_MPS * place.delaySeconds(),
        -wavelengthM * place.dopplerHz(),
        place.dopplerHz(),
        Levels.decibels(echo.snr()),
        Detection.LIGHT_MPS * region.delayCellSeconds() * echo.yStd(),
        wavelengthM * region.dopplerCellHz() * echo.xStd(),
        // The range rate falls as the Doppler rises.
        -echo.correlation());
  }
}
