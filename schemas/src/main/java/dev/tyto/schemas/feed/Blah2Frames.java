package dev.tyto.schemas.feed;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Detection;
import dev.tyto.schemas.SolverStatistics;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.Limits;
import dev.tyto.schemas.view.Status;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns what a blah2 node answers at /api/detection into reports.
 *
 * @param cpiSeconds the node's process.data.cpi
 */
public record Blah2Frames(String receiver, double frequencyHz, double cpiSeconds) {
  /** What blah2's own config.yml sets. */
  public static final double USUAL_CPI_SECONDS = 0.5;

  private static final double LIGHT_MPS = 299_792_458;

  /** blah2 states no errors. These are the scatter of its deployed nodes. */
  private static final double RANGE_STD_M = 15;

  private static final double RATE_STD_MPS = 0.4;

  /** A node counts no samples, so its reports count milliseconds instead. */
  private static final double COUNTS_PER_SECOND = 1000;

  /**
   * The frame's report. blah2 stamps a CPI at its end, and its levels are half the usual decibels.
   *
   * @throws BadRecordException if this is no frame of detections
   */
  public CpiReport report(JsonNode frame) {
    double stamp = frame.path("timestamp").isNumber() ? frame.path("timestamp").doubleValue() : -1;
    JsonNode delays = frame.path("delay");
    if (stamp < 0 || stamp * 1000 > Limits.MAX_MICROS || !delays.isArray()) {
      throw new BadRecordException(
          "A frame of blah2's needs timestamp, in milliseconds, and the list delay.");
    }
    List<Detection> detections = new ArrayList<>();
    for (int i = 0; i < delays.size(); i++) {
      double dopplerHz = number(frame, "doppler", i);
      detections.add(
          Detection.newBuilder()
              .setRangeM(number(frame, "delay", i) * 1000)
              .setRangeRateMps(-dopplerHz * LIGHT_MPS / frequencyHz)
              .setDopplerHz(dopplerHz)
              .setSnrDb(2 * number(frame, "snr", i))
              .setRangeStdM(RANGE_STD_M)
              .setRangeRateStdMps(RATE_STD_MPS)
              .setCorrelation(0)
              .build());
    }
    long count = Math.max(1, Math.round(cpiSeconds * COUNTS_PER_SECOND));
    return CpiReport.newBuilder()
        .setReceiver(receiver)
        .setStream("blah2")
        .setCpi((long) stamp)
        .setFirstSample((long) stamp - count)
        .setSampleCount(count)
        .setTime(Instant.EPOCH.plus(Math.round(stamp * 1000 - cpiSeconds * 5e5), ChronoUnit.MICROS))
        .setSampleRateHz(COUNTS_PER_SECOND)
        .setFrequencyHz(frequencyHz)
        .setWaveform("any")
        .setMode("blah2")
        .setStatus(Status.OK)
        .setSolver(new SolverStatistics())
        .setDetections(detections)
        .build();
  }

  private static double number(JsonNode frame, String list, int index) {
    JsonNode value = frame.path(list).path(index);
    if (!value.isNumber()) {
      throw new BadRecordException("The list " + list + " needs a number for each detection.");
    }
    return value.doubleValue();
  }
}
