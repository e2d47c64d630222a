package dev.tyto.cli.output;

import dev.tyto.radar.map.MapRate;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import dev.tyto.schemas.Position;
import dev.tyto.schemas.TrackReport;
import java.util.Comparator;
import java.util.List;

/** Hands everything to several sinks, in their order. */
final class AllSinks implements ReportSink {
  private final List<ReportSink> sinks;

  AllSinks(List<ReportSink> sinks) {
    this.sinks = sinks;
  }

  @Override
  public void accept(CpiReport report, TrackReport tracks) {
    sinks.forEach(sink -> sink.accept(report, tracks));
  }

  @Override
  public MapRate maps() {
    return sinks.stream().map(ReportSink::maps).max(Comparator.naturalOrder()).orElse(MapRate.NONE);
  }

  @Override
  public void accept(MapImage map) {
    sinks.forEach(sink -> sink.accept(map));
  }

  @Override
  public void accept(List<Position> positions) {
    sinks.forEach(sink -> sink.accept(positions));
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
