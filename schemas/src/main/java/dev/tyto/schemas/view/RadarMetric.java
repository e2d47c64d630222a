package dev.tyto.schemas.view;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.SignalQuality;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** What each report adds to a receiver's counters, or sets its gauges to. */
public enum RadarMetric {
  DETECTIONS_TOTAL("Detections reported."),
  LOST_SAMPLES_TOTAL("Samples that never arrived."),
  TROUBLED_CPIS_TOTAL("CPIs whose report names a trouble."),
  SOLVER_REGIONS_TOTAL("Regions solved."),
  SOLVER_WARM_STARTS_TOTAL("Regions that started from the last CPI's iterate."),
  SOLVER_ITERATIONS_TOTAL("Solver iterations."),
  SOLVER_WARM_ITERATIONS_TOTAL("Solver iterations in regions that started warm."),
  SOLVER_ITERATION_LIMITS_TOTAL("Regions that stopped at the iteration limit."),
  LAG_SECONDS("From the latest CPI's last sample, by the sender's clock, to its report."),
  LAST_REPORT_TIMESTAMP_SECONDS("When the latest report came."),
  REFERENCE_SNR_DECIBELS("The reference's modulation error ratio, if it was demodulated."),
  CLUTTER_SUPPRESSION_DECIBELS("How much clutter removal lowered the surveillance power."),
  COHERENCE_RATIO("The share of the surveillance power that the reference explains.");

  private final String help;

  RadarMetric(String help) {
    this.help = help;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String help() {
    return help;
  }

  public boolean isCounter() {
    return name().endsWith("_TOTAL");
  }

  /** NaN if the report does not say. */
  double of(CpiReport report, long nowMillis) {
    return switch (this) {
      case DETECTIONS_TOTAL -> report.getDetections().size();
      case LOST_SAMPLES_TOTAL -> (double) report.getLostSamples();
      case TROUBLED_CPIS_TOTAL -> report.getTroubles().isEmpty() ? 0 : 1;
      case SOLVER_REGIONS_TOTAL -> report.getSolver().getRegions();
      case SOLVER_WARM_STARTS_TOTAL -> report.getSolver().getWarmStarts();
      case SOLVER_ITERATIONS_TOTAL -> report.getSolver().getIterations();
      case SOLVER_WARM_ITERATIONS_TOTAL -> report.getSolver().getWarmIterations();
      case SOLVER_ITERATION_LIMITS_TOTAL -> report.getSolver().getIterationLimit();
      case LAG_SECONDS ->
          (nowMillis - report.getTime().toEpochMilli()) / 1e3
              - report.getSampleCount() / report.getSampleRateHz() / 2;
      case LAST_REPORT_TIMESTAMP_SECONDS -> nowMillis / 1e3;
      case REFERENCE_SNR_DECIBELS ->
          quality(report, q -> Objects.requireNonNullElse(q.getReferenceSnrDb(), Double.NaN));
      case CLUTTER_SUPPRESSION_DECIBELS -> quality(report, SignalQuality::getClutterSuppressionDb);
      case COHERENCE_RATIO -> quality(report, SignalQuality::getCoherence);
    };
  }

  private static double quality(CpiReport report, ToDoubleFunction<SignalQuality> figure) {
    return report.getQuality() == null ? Double.NaN : figure.applyAsDouble(report.getQuality());
  }
}
