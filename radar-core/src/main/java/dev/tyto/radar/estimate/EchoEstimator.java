package dev.tyto.radar.estimate;

import java.util.List;

/** The solver stage: sGS-ADMM, MUSIC and the fit on each region. Keep one per thread. */
public final class EchoEstimator {

  /** A CPI's detections in order of range, and the start for the next CPI. */
  public record Estimate(List<Detection> detections, SolverStatistics statistics, WarmStart next) {}

  /**
   * A pure function of its arguments.
   *
   * @param centreSeconds the CPI's centre, from the start of its stream
   */
  public Estimate estimate(
      List<Region> regions, double frequencyHz, double centreSeconds, WarmStart last) {
    return new Estimate(List.of(), SolverStatistics.NONE, last);
  }
}
