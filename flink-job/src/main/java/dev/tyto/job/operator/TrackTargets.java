package dev.tyto.job.operator;

import static java.util.Objects.requireNonNull;

import dev.tyto.job.report.TrackStage;
import dev.tyto.job.wire.FormatType;
import dev.tyto.job.wire.Publication;
import dev.tyto.radar.track.Tracker;
import dev.tyto.schemas.CpiReport;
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

/** Each receiver's tracker. Its state outlives a stream, so that no id is ever used twice. */
public final class TrackTargets extends KeyedProcessFunction<String, CpiReport, Publication> {
  private static final long serialVersionUID = 1;

  private transient @Nullable ValueState<Tracker> trackers;

  @Override
  public void open(OpenContext context) {
    trackers =
        getRuntimeContext()
            .getState(new ValueStateDescriptor<>("tracker", new FormatType<>(new TrackerFormat())));
  }

  @Override
  public void processElement(CpiReport report, Context context, Collector<Publication> out)
      throws IOException {
    Tracker before = Objects.requireNonNullElse(requireNonNull(trackers).value(), Tracker.EMPTY);
    TrackStage.Tracked tracked = TrackStage.track(report, before);
    trackers.update(tracked.tracker());

    out.collect(
        new Publication(
            Topic.TRACKS, report.getReceiver(), PublishedCodec.TRACKS.encode(tracked.report())));
  }
}
