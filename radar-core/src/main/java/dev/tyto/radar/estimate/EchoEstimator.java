package dev.tyto.radar.estimate;

import dev.tyto.radar.array.BearingFinder;
import dev.tyto.radar.array.Manifold;
import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.fit.Echo;
import dev.tyto.radar.kernel.fit.Manoeuvre;
import dev.tyto.radar.region.Place;
import dev.tyto.radar.region.Region;
import dev.tyto.radar.solver.Admm;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The solver stage: sGS-ADMM, MUSIC and the fit on each region. Keep one per thread. */
public final class EchoEstimator {
  /** The most blocks × carriers that a region, or a whole CPI, may have. */
  public static final int MAX_CELLS = Admm.MAX_CELLS;

  /**
   * A pair out of phase may fade, so its lobe is kept unseen until it has less than a look left.
   */
  private static final double MIN_UNSEEN_LOOKS = 1;

  /** A CPI's detections in order of range, and the start for the next CPI. */
  public record Estimate(List<Detection> detections, SolverStatistics statistics, WarmStart next) {}

  private final boolean convex;
  private @Nullable RegionSolver solver;

  public EchoEstimator() {
    this(true);
  }

  /** For the ablation: without the convex step, MUSIC takes a region's data as they are. */
  EchoEstimator(boolean convex) {
    this.convex = convex;
  }

  /**
   * A pure function of its arguments.
   *
   * @param manifold null for one element
   * @param centreSeconds the CPI's centre, from the start of its stream
   */
  public Estimate estimate(
      List<Region> regions,
      @Nullable Manifold manifold,
      double frequencyHz,
      double centreSeconds,
      WarmStart last) {
    BearingFinder bearings =
        manifold == null || regions.isEmpty() ? null : new BearingFinder(manifold);
    WarmStart now = last.at(centreSeconds, frequencyHz);
    List<Detection> detections = new ArrayList<>();
    List<Place> places = new ArrayList<>();
    List<WarmStart.Lobe> lobes = new ArrayList<>();
    List<WarmStart.Lobe> unseen = new ArrayList<>(now.lobes());
    SolverStatistics statistics = SolverStatistics.NONE;
    for (Region region : regions) {
      List<Path> start = now.atomsIn(region);
      Optional<WarmStart.Lobe> lobe = now.lobeIn(region).filter(unseen::remove);
      PairSplitter.Lobe known =
          lobe.map(one -> new PairSplitter.Lobe(one.centre().in(region.frame()), one.glint()))
              .orElse(PairSplitter.Lobe.NONE);
      RegionSolver.Solved solved =
          solverFor(region)
              .solve(region, start, known, Manoeuvre.over(region.frame().seconds(), frequencyHz));
      if (solved.solution() != null) {
        statistics = statistics.plus(solved.solution(), !start.isEmpty());
      }
      for (Echo echo : solved.echoes()) {
        if (region.reaches(echo.path())) {
          Place place = region.placeOf(echo.path());
          places.add(place);
          if (region.holdsTarget(place)) {
            List<BearingFinder.Source> sources =
                bearings == null ? List.of(BearingFinder.Source.UNPLACED) : bearings.find(echo);
            sources.forEach(
                source -> detections.add(detection(region, echo, source, place, frequencyHz)));
          }
        }
      }
      if (solved.lobe().glint().looks() > 0) {
        // One CPI measures a drift too poorly to predict by, so the lobe keeps its region's.
        lobes.add(
            new WarmStart.Lobe(
                region.placeOf(
                    Path.at(solved.lobe().middle().doppler(), solved.lobe().middle().delay())),
                solved.lobe().glint()));
      }
    }
    for (WarmStart.Lobe lobe : unseen) {
      if (lobe.glint().looks() > MIN_UNSEEN_LOOKS && lobe.glint().separation().isPresent()) {
        lobes.add(new WarmStart.Lobe(lobe.centre(), lobe.glint().then(Glint.NONE)));
      }
    }
    detections.sort(Comparator.comparingDouble(Detection::rangeM));
    return new Estimate(
        List.copyOf(detections), statistics, new WarmStart(centreSeconds, places, lobes));
  }

  private RegionSolver solverFor(Region region) {
    if (solver == null || !solver.fits(region)) {
      solver = new RegionSolver(region.blocks(), region.carriers(), region.elements(), convex);
    }
    return solver;
  }

  private static Detection detection(
      Region region, Echo echo, BearingFinder.Source source, Place place, double frequencyHz) {
    double wavelengthM = Detection.LIGHT_MPS / frequencyHz;
    return new Detection(
        Detection.LIGHT_MPS * place.delaySeconds(),
        -wavelengthM * place.dopplerHz(),
        place.dopplerHz(),
        Levels.decibels(source.share() * echo.snr()),
        Detection.LIGHT_MPS * region.frame().delayCellSeconds() * echo.delayStd(),
        wavelengthM * region.frame().dopplerCellHz() * echo.dopplerStd(),
        // The range rate falls as the Doppler rises.
        -echo.correlation(),
        -wavelengthM * place.hertzPerSecond(),
        region.bladeRateHz() > 0 ? Double.valueOf(region.bladeRateHz()) : null,
        source.bearing());
  }
}
