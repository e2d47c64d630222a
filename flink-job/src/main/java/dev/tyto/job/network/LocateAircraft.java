package dev.tyto.job.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tyto.job.locate.LocateStage;
import dev.tyto.job.operator.Silence;
import dev.tyto.job.wire.Evidence;
import dev.tyto.job.wire.FormatType;
import dev.tyto.job.wire.Publication;
import dev.tyto.radar.locate.Dwell;
import dev.tyto.radar.locate.Networks;
import dev.tyto.schemas.Position;
import dev.tyto.schemas.codec.Published;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.schemas.codec.RecordJson;
import dev.tyto.topics.Topic;
import java.time.Duration;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** Each network's locating stage. */
public final class LocateAircraft extends KeyedProcessFunction<String, Evidence, Publication> {
  private static final long serialVersionUID = 1;

  /** Stands for the ADS-B feed, and is no receiver's name. */
  private static final String ADSB = "";

  private final Networks networks;
  private final Duration forgetAfter;
  private transient @Nullable Silence silence;
  private transient @Nullable ValueState<LocateStage> stages;

  public LocateAircraft(Networks networks, Duration forgetAfter) {
    this.networks = networks;
    this.forgetAfter = forgetAfter;
  }

  @Override
  public void open(OpenContext context) {
    silence = new Silence(getRuntimeContext(), forgetAfter);
    stages =
        getRuntimeContext()
            .getState(
                new ValueStateDescriptor<>("locator", new FormatType<>(new LocateStageFormat())));
  }

  @Override
  public void processElement(Evidence evidence, Context context, Collector<Publication> out)
      throws Exception {
    String network = evidence.network();
    LocateStage stage =
        Objects.requireNonNullElseGet(
            requireNonNull(stages).value(), () -> new LocateStage(network));
    Dwell dwell = evidence.dwell();
    requireNonNull(silence).heard(dwell == null ? ADSB : dwell.receiver(), context.timerService());
    if (dwell == null) {
      stage.take(evidence.micros(), evidence.adsb());
    } else {
      stage.take(
          dwell,
          evidence.micros(),
          networks.members(network),
          second -> publish(network, second, out));
    }
    stages.update(stage);
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Publication> out)
      throws Exception {
    LocateStage stage = requireNonNull(stages).value();
    requireNonNull(silence).tick(context.timerService()).forEach(stage::forget);
    stages.update(silence.isComplete() ? null : stage);
  }

  private static void publish(
      String network, LocateStage.Located second, Collector<Publication> out) {
    for (Position position : second.positions()) {
      out.collect(
          new Publication(Topic.POSITIONS, network, PublishedCodec.POSITIONS.encode(position)));
      Published json = new Published(RecordJson.line(position).getBytes(UTF_8), "");
      out.collect(new Publication(Topic.POSITIONS_JSON, network, json));
    }
    out.collect(
        new Publication(Topic.NETWORKS, network, PublishedCodec.NETWORKS.encode(second.network())));
  }
}
