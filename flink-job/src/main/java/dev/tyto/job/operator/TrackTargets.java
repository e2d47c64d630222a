package dev.tyto.job.operator;

import static java.util.Objects.requireNonNull;

import dev.tyto.job.locate.Dwells;
import dev.tyto.job.report.TrackStage;
import dev.tyto.job.settings.SettingsCache;
import dev.tyto.job.wire.Evidence;
import dev.tyto.job.wire.FormatType;
import dev.tyto.job.wire.Publication;
import dev.tyto.job.wire.SolvedCpi;
import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.track.Tracker;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.Limits;
import dev.tyto.schemas.codec.Published;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Each receiver's tracker, which publishes the reports and their tracks. Its state outlives a
 * stream, so that no id is used twice until the receiver is forgotten.
 */
public final class TrackTargets extends KeyedProcessFunction<String, SolvedCpi, CpiReport> {
  private static final long serialVersionUID = 1;

  private final SettingsCache settings;
  private final Duration forgetAfter;
  private transient @Nullable Silence silence;
  private transient @Nullable ValueState<Tracker> trackers;

  public TrackTargets(SettingsCache settings, Duration forgetAfter) {
    this.settings = settings;
    this.forgetAfter = forgetAfter;
  }

  @Override
  public void open(OpenContext context) {
    silence = new Silence(getRuntimeContext(), forgetAfter);
    trackers =
        getRuntimeContext()
            .getState(new ValueStateDescriptor<>("tracker", new FormatType<>(new TrackerFormat())));
  }

  @Override
  public void processElement(SolvedCpi solved, Context context, Collector<CpiReport> out)
      throws Exception {
    CpiReport report = solved.report();
    requireNonNull(silence).heard(solved.receiver(), context.timerService());
    Tracker before = Objects.requireNonNullElse(requireNonNull(trackers).value(), Tracker.EMPTY);
    TrackStage.Tracked tracked = TrackStage.track(report, before);
    trackers.update(tracked.tracker());

    publish(Topic.DETECTIONS, PublishedCodec.REPORTS.encode(tracked.report()), context);
    publish(Topic.TRACKS, PublishedCodec.TRACKS.encode(tracked.tracks()), context);
    out.collect(tracked.report());
    Networks networks = settings.networks(solved.receiver(), solved.overrides());
    String network = networks.of(report.getReceiver());
    networks
        .usableSites(report.getReceiver())
        .map(sites -> Dwells.of(tracked.report(), tracked.tracks(), sites))
        .map(dwell -> new Evidence(network, arrivedMicros(context), dwell, List.of()))
        .ifPresent(evidence -> context.output(Outputs.EVIDENCE, evidence));
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<CpiReport> out)
      throws Exception {
    if (!requireNonNull(silence).tick(context.timerService()).isEmpty()) {
      requireNonNull(trackers).clear();
    }
  }

  /** A report that no record caused has no time, and counts as arriving with the one before. */
  private static long arrivedMicros(Context context) {
    Long millis = context.timestamp();
    return millis == null || millis < 0 || millis > Limits.MAX_MICROS / 1000 ? 0 : millis * 1000;
  }

  private static void publish(Topic topic, Published record, Context context) {
    context.output(Outputs.PUBLISHED, new Publication(topic, context.getCurrentKey(), record));
  }
}
