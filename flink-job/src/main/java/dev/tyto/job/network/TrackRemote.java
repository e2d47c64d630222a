package dev.tyto.job.network;

import static java.util.Objects.requireNonNull;

import dev.tyto.job.locate.Dwells;
import dev.tyto.job.operator.Outputs;
import dev.tyto.job.operator.Silence;
import dev.tyto.job.report.TrackStage;
import dev.tyto.job.settings.SettingsCache;
import dev.tyto.job.wire.Evidence;
import dev.tyto.job.wire.FormatType;
import dev.tyto.job.wire.Publication;
import dev.tyto.job.wire.Sent;
import dev.tyto.radar.locate.Dwell;
import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.schemas.feed.AdsbSnapshot;
import dev.tyto.schemas.feed.Observation;
import dev.tyto.schemas.feed.SiteReport;
import dev.tyto.topics.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Publishes and tracks the reports that other sites send, each once. It is keyed by network, not by
 * receiver, so that a network's reports reach the locator in the topic's order after every restart.
 */
public final class TrackRemote extends KeyedProcessFunction<String, Sent, CpiReport> {
  private static final long serialVersionUID = 1;

  private final SettingsCache settings;
  private final Duration forgetAfter;
  private transient @Nullable Silence silence;
  private transient @Nullable MapState<String, RemoteReceiver> receivers;

  public TrackRemote(SettingsCache settings, Duration forgetAfter) {
    this.settings = settings;
    this.forgetAfter = forgetAfter;
  }

  @Override
  public void open(OpenContext context) {
    silence = new Silence(getRuntimeContext(), forgetAfter);
    receivers =
        getRuntimeContext()
            .getMapState(
                new MapStateDescriptor<>(
                    "receivers", Types.STRING, new FormatType<>(new RemoteReceiver.Stored())));
  }

  @Override
  public void processElement(Sent sent, Context context, Collector<CpiReport> out)
      throws Exception {
    Observation observation = Observation.of(sent.bytes().array());
    AdsbSnapshot adsb = observation.adsb();
    if (adsb != null) {
      context.output(
          Outputs.EVIDENCE, new Evidence(sent.key(), adsb.micros(), null, Dwells.of(adsb)));
      return;
    }
    SiteReport forwarded = requireNonNull(observation.report());
    CpiReport report = forwarded.report();
    String name = report.getReceiver();
    requireNonNull(silence).heard(name, context.timerService());
    RemoteReceiver before =
        Objects.requireNonNullElse(requireNonNull(receivers).get(name), RemoteReceiver.NEW);
    if (before.hasSent(report)) {
      return;
    }
    TrackStage.Tracked tracked = TrackStage.track(report, before.tracker());
    // The site's own tracker has widened the report's errors already, so it stays as it came.
    context.output(
        Outputs.PUBLISHED,
        new Publication(Topic.DETECTIONS, name, PublishedCodec.REPORTS.encode(report)));
    context.output(
        Outputs.PUBLISHED,
        new Publication(Topic.TRACKS, name, PublishedCodec.TRACKS.encode(tracked.tracks())));
    out.collect(report);
    String problem = "";
    try {
      Networks networks = settings.networks(name, sent.overrides());
      Dwell dwell = Dwells.of(report, tracked.tracks(), networks.sites(name, forwarded.site()));
      context.output(
          Outputs.EVIDENCE,
          new Evidence(sent.key(), sent.timestampMillis() * 1000, dwell, List.of()));
    } catch (SettingsException unplaced) {
      problem = unplaced.getMessage() + " Its reports give tracks, but no positions.";
      if (!problem.equals(before.problem())) {
        context.output(Outputs.PUBLISHED, sent.rejected(name, problem));
      }
    }
    receivers.put(name, before.after(report, tracked.tracker(), problem));
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<CpiReport> out)
      throws Exception {
    for (String gone : requireNonNull(silence).tick(context.timerService())) {
      requireNonNull(receivers).remove(gone);
    }
  }
}
