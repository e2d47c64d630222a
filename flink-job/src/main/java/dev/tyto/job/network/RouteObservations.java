package dev.tyto.job.network;

import dev.tyto.job.operator.Outputs;
import dev.tyto.job.wire.Sent;
import dev.tyto.radar.locate.Networks;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.feed.Observation;
import dev.tyto.schemas.feed.SiteReport;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;

/** Sends each site's report to its network, and ADS-B to every network. */
public final class RouteObservations extends ProcessFunction<Sent, Sent> {
  private static final long serialVersionUID = 1;

  private final Networks networks;

  public RouteObservations(Networks networks) {
    this.networks = networks;
  }

  @Override
  public void processElement(Sent sent, Context context, Collector<Sent> out) {
    SiteReport report;
    try {
      report = Observation.of(sent.bytes().array()).report();
    } catch (BadRecordException bad) {
      context.output(Outputs.PUBLISHED, sent.rejected("", String.valueOf(bad.getMessage())));
      return;
    }
    if (report == null) {
      networks.all().forEach(network -> out.collect(sent.to(network)));
    } else {
      out.collect(sent.to(networks.of(report.report().getReceiver())));
    }
  }
}
