package dev.tyto.job.operator;

import static java.util.Objects.requireNonNull;

import dev.tyto.job.report.TrackStage;
import dev.tyto.job.wire.FormatType;
import dev.tyto.job.wire.Publication;
import dev.tyto.radar.track.Tracker;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.Published;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.Topic;
import java.io.IOException;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Each receiver's tracker, which publishes the reports and their tracks. Its state outlives a
 * stream, so that no id is ever used twice.
 */
public final class TrackTargets extends KeyedProcessFunction<String, CpiReport, CpiReport> {
  private static final long serialVersionUID = 1;

  private transient @Nullable ValueState<Tracker> trackers;

  @Override
  public void open(OpenContext context) {
    trackers =
        getRuntimeContext()
            .getState(new ValueStateDescriptor<>("tracker", new FormatType<>(new TrackerFormat())));
  }

  @Override
  public void processElement(CpiReport report, Context context, Collector<CpiReport> out)
      throws IOException {
    Tracker before = Objects.requireNonNullElse(requireNonNull(trackers).value(), Tracker.EMPTY);
    TrackStage.Tracked tracked = TrackStage.track(report, before);
    trackers.update(tracked.tracker());

    publish(Topic.DETECTIONS, PublishedCodec.REPORTS.encode(tracked.report()), context);
    publish(Topic.TRACKS, PublishedCodec.TRACKS.encode(tracked.tracks()), context);
    out.collect(tracked.report());
  }

  private static void publish(Topic topic, Published record, Context context) {
    context.output(Outputs.PUBLISHED, new Publication(topic, context.getCurrentKey(), record));
  }
}
