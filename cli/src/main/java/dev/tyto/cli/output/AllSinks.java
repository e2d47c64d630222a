package dev.tyto.cli.output;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import java.util.List;

/** Hands everything to several sinks, in their order. */
record AllSinks(List<ReportSink> sinks) implements ReportSink {
  @Override
  public void accept(CpiReport report) {
    sinks.forEach(sink -> sink.accept(report));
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
