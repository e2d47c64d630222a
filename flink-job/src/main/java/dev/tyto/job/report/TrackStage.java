package dev.tyto.job.report;

import dev.tyto.radar.estimate.Detection;
import dev.tyto.radar.track.Motion;
import dev.tyto.radar.track.Target;
import dev.tyto.radar.track.Tracker;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Track;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.view.Status;
import java.time.Instant;
import java.util.List;

/** The tracking stage. It takes a receiver's reports in order. */
public final class TrackStage {

  /** A CPI's tracks, and what to pass in with the receiver's next report. */
  public record Tracked(TrackReport report, Tracker tracker) {}

  private TrackStage() {}

  public static Tracked track(CpiReport report, Tracker before) {
    Instant time = report.getTime();
    long micros = time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    Tracker after =
        report.getStatus().equals(Status.OK)
            ? before.look(micros, echoes(report))
            : before.blink(micros);
    List<Track> tracks =
        after.tracks().stream().map(each -> track(each, micros, report.getFrequencyHz())).toList();
    return new Tracked(
        new TrackReport(report.getReceiver(), report.getStream(), report.getCpi(), time, tracks),
        after);
  }

  private static List<Detection> echoes(CpiReport report) {
    return report.getDetections().stream()
        .map(
            echo ->
                new Detection(
                    echo.getRangeM(),
                    echo.getRangeRateMps(),
                    echo.getDopplerHz(),
                    echo.getSnrDb(),
                    echo.getRangeStdM(),
                    echo.getRangeRateStdMps(),
                    echo.getCorrelation()))
        .toList();
  }

  private static Track track(Target target, long micros, double frequencyHz) {
    Motion motion = target.motion();
    return new Track(
        target.id(),
        motion.rangeM(),
        motion.rangeRateMps(),
        motion.accelerationMps2(),
        -motion.rangeRateMps() * frequencyHz / Detection.LIGHT_MPS,
        motion.rangeStdM(),
        motion.rangeRateStdMps(),
        motion.accelerationStdMps2(),
        target.snrDb(),
        Math.max(0, micros - target.firstMicros()) / 1e6,
        Math.max(0, micros - target.lastMicros()) / 1e6,
        target.hits(),
        target.detection() < 0 ? null : target.detection(),
        null);
  }
}
