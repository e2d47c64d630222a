package dev.tyto.job.report;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;

import dev.tyto.radar.clutter.ClutterMotion;
import dev.tyto.radar.domain.Bearing;
import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.track.KalmanState;
import dev.tyto.radar.track.Look;
import dev.tyto.radar.track.Spread;
import dev.tyto.radar.track.Track;
import dev.tyto.radar.track.Tracker;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.SignalQuality;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.view.Status;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tracking stage. It takes a receiver's reports in order. */
public final class TrackStage {
  /** For a report that does not state its cells: a 2 MHz signal at UHF, over half a second. */
  private static final double USUAL_CELL_AREA = 150;

  /** An echo is still weakened by the clutter's fit this many cells outside the blind zone. */
  private static final double BLIND_EDGE_CELLS = 0.5;

  /**
   * A CPI's tracks, and what to pass in with the receiver's next report.
   *
   * @param report the CPI's report, with each aircraft's own scatter in its detections' errors
   */
  public record Tracked(CpiReport report, TrackReport tracks, Tracker tracker) {}

  private TrackStage() {}

  public static Tracked track(CpiReport report, Tracker before) {
    Instant time = report.getTime();
    long micros = time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    Tracker after =
        report.getStatus().equals(Status.OK)
            ? before.look(look(report, micros))
            : before.blink(micros);
    List<Track> tracks = after.tracks();
    return new Tracked(
        withScatter(report, tracks),
        new TrackReport(
            report.getReceiver(),
            report.getStream(),
            report.getCpi(),
            time,
            tracks.stream().map(each -> record(each, micros, report.getFrequencyHz())).toList()),
        after);
  }

  private static Look look(CpiReport report, long micros) {
    double seconds = report.getSampleCount() / report.getSampleRateHz();
    double blindCells =
        ClutterMotion.staticCells(report.getFrequencyHz(), seconds, Integer.MAX_VALUE);
    SignalQuality quality = report.getQuality();
    return new Look(
        micros,
        seconds,
        echoes(report.getDetections()),
        echoes(report.getCandidates()),
        quality == null ? USUAL_CELL_AREA : quality.getRangeCellM() * quality.getRateCellMps(),
        (blindCells + BLIND_EDGE_CELLS) * LIGHT_MPS / report.getFrequencyHz() / seconds);
  }

  private static List<Detection> echoes(List<dev.tyto.schemas.Detection> records) {
    return records.stream()
        .map(
            echo ->
                new Detection(
                    echo.getRangeM(),
                    echo.getRangeRateMps(),
                    echo.getDopplerHz(),
                    echo.getSnrDb(),
                    echo.getRangeStdM(),
                    echo.getRangeRateStdMps(),
                    echo.getCorrelation(),
                    echo.getAccelerationMps2(),
                    echo.getBladeRateHz(),
                    bearing(echo)))
        .toList();
  }

  private static @Nullable Bearing bearing(dev.tyto.schemas.Detection echo) {
    Double degrees = echo.getBearingDeg();
    Double stdDeg = echo.getBearingStdDeg();
    return degrees == null || stdDeg == null ? null : new Bearing(degrees, stdDeg);
  }

  private static CpiReport withScatter(CpiReport report, List<Track> tracks) {
    var detections = new ArrayList<>(report.getDetections());
    for (Track track : tracks) {
      Spread own = track.ownScatter();
      for (int index : own.range() + own.rate() > 0 ? track.detections() : List.<Integer>of()) {
        var echo = detections.get(index);
        double rangeStdM = Math.sqrt(echo.getRangeStdM() * echo.getRangeStdM() + own.range());
        double rateStdMps =
            Math.sqrt(echo.getRangeRateStdMps() * echo.getRangeRateStdMps() + own.rate());
        double covariance = echo.getCorrelation() * echo.getRangeStdM() * echo.getRangeRateStdMps();
        detections.set(
            index,
            dev.tyto.schemas.Detection.newBuilder(echo)
                .setRangeStdM(rangeStdM)
                .setRangeRateStdMps(rateStdMps)
                .setCorrelation(covariance / (rangeStdM * rateStdMps))
                .build());
      }
    }
    CpiReport copy = new CpiReport();
    report.getSchema().getFields().forEach(field -> copy.put(field.pos(), report.get(field.pos())));
    copy.setDetections(detections);
    return copy;
  }

  private static dev.tyto.schemas.Track record(Track track, long micros, double frequencyHz) {
    KalmanState state = track.state();
    Spread error = track.error();
    Bearing bearing = track.bearing();
    return new dev.tyto.schemas.Track(
        track.id(),
        state.rangeM(),
        state.rangeRateMps(),
        state.accelerationMps2(),
        -state.rangeRateMps() * frequencyHz / LIGHT_MPS,
        Math.sqrt(error.range()),
        Math.sqrt(error.rate()),
        state.accelerationStdMps2(),
        track.snrDb(),
        Math.max(0, micros - track.firstMicros()) / 1e6,
        Math.max(0, micros - track.lastMicros()) / 1e6,
        track.hits(),
        track.detections().isEmpty() ? null : track.detections().get(0),
        track.bladeRateHz() > 0 ? Double.valueOf(track.bladeRateHz()) : null,
        bearing == null ? null : bearing.degrees(),
        bearing == null ? null : bearing.stdDeg());
  }
}
