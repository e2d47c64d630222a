package dev.tyto.cli.output;

import dev.tyto.job.locate.LocalNetworks;
import dev.tyto.radar.locate.Networks;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.TrackReport;
import java.util.List;
import java.util.Map;

/** Takes the reports and their tracks through the job's locating stage. */
final class Locating implements ReportSink {
  private final LocalNetworks stages;

  Locating(Networks networks, List<String> receivers, PositionFile file) {
    stages = new LocalNetworks(networks, receivers, second -> file.accept(second.positions()));
  }

  @Override
  public void accept(CpiReport report, TrackReport tracks) {
    stages.take(report, tracks, Map.of());
  }

  @Override
  public void finish() {
    stages.finish();
  }
}
