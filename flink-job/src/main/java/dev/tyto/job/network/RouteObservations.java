package dev.tyto.job.network;

import static java.util.Objects.requireNonNull;

import dev.tyto.job.operator.Outputs;
import dev.tyto.job.settings.ChangeLog;
import dev.tyto.job.settings.LiveSettings;
import dev.tyto.job.settings.SettingsCache;
import dev.tyto.job.settings.Timetable;
import dev.tyto.job.wire.Overrides;
import dev.tyto.job.wire.Sent;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.feed.Observation;
import dev.tyto.schemas.feed.SiteReport;
import java.util.Set;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.co.BroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** Sends each site's report to its network, and ADS-B to every network. */
public final class RouteObservations extends BroadcastProcessFunction<Sent, Sent, Sent>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1;

  private final SettingsCache settings;
  private final ChangeLog log;
  private transient @Nullable LiveSettings live;

  public RouteObservations(SettingsCache settings, ChangeLog log) {
    this.settings = settings;
    this.log = log;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    live = new LiveSettings(settings, log, context);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) {}

  /** The cut tells of a change that is of no use. */
  @Override
  public void processBroadcastElement(Sent change, Context context, Collector<Sent> out)
      throws Exception {
    requireNonNull(live).take(change);
  }

  @Override
  public void processElement(Sent sent, ReadOnlyContext context, Collector<Sent> out)
      throws Exception {
    SiteReport forwarded;
    try {
      forwarded = Observation.of(sent.bytes().array()).report();
    } catch (BadRecordException bad) {
      context.output(Outputs.PUBLISHED, sent.rejected("", String.valueOf(bad.getMessage())));
      return;
    }
    if (forwarded == null) {
      Set<String> networks = requireNonNull(live).networks();
      networks.addAll(settings.networks().all());
      networks.forEach(network -> out.collect(sent.to(network, Overrides.NONE)));
      return;
    }
    CpiReport report = forwarded.report();
    String receiver = report.getReceiver();
    Overrides overrides =
        new Timetable(settings, receiver, requireNonNull(live).of(receiver), sent.timestampMillis())
            .overrides(report);
    out.collect(sent.to(settings.networks(receiver, overrides).of(receiver), overrides));
  }
}
