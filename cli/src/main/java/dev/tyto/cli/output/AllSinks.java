package dev.tyto.cli.output;

import dev.tyto.job.report.TrackStage;
import dev.tyto.radar.track.Tracker;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Hands everything to several sinks, in their order. */
final class AllSinks implements ReportSink {
  private final List<ReportSink> sinks;
  private final boolean tracking;
  private final Map<String, Tracker> trackers = new HashMap<>();

  AllSinks(List<ReportSink> sinks, boolean tracking) {
    this.sinks = sinks;
    this.tracking = tracking;
  }

  @Override
  public void accept(CpiReport report) {
    sinks.forEach(sink -> sink.accept(report));
    if (tracking) {
      TrackStage.Tracked tracked =
          TrackStage.track(report, trackers.getOrDefault(report.getReceiver(), Tracker.EMPTY));
      trackers.put(report.getReceiver(), tracked.tracker());
      sinks.forEach(sink -> sink.accept(report, tracked.report()));
    }
  }

  @Override
  public void accept(MapImage map) {
    sinks.forEach(sink -> sink.accept(map));
  }

  @Override
  public void finish() {
    sinks.forEach(ReportSink::finish);
  }

  @Override
  public void close() {
    sinks.forEach(ReportSink::close);
  }
}
