package dev.tyto.job;

import dev.tyto.job.network.LocateAircraft;
import dev.tyto.job.network.RouteObservations;
import dev.tyto.job.network.TrackRemote;
import dev.tyto.job.operator.CheckRecords;
import dev.tyto.job.operator.CutWindows;
import dev.tyto.job.operator.FlattenDetections;
import dev.tyto.job.operator.MeterRejects;
import dev.tyto.job.operator.MeterReports;
import dev.tyto.job.operator.Outputs;
import dev.tyto.job.operator.ScanWindows;
import dev.tyto.job.operator.SolveInOrder;
import dev.tyto.job.operator.TrackTargets;
import dev.tyto.job.settings.ChangeLog;
import dev.tyto.job.settings.LiveSettings;
import dev.tyto.job.settings.SettingsCache;
import dev.tyto.job.wire.Arrival;
import dev.tyto.job.wire.Evidence;
import dev.tyto.job.wire.Fragment;
import dev.tyto.job.wire.Handover;
import dev.tyto.job.wire.NumberedScan;
import dev.tyto.job.wire.Publication;
import dev.tyto.job.wire.ReportFormat;
import dev.tyto.job.wire.Sent;
import dev.tyto.job.wire.SolvedCpi;
import dev.tyto.radar.map.MapRate;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.schemas.CpiReport;
import java.time.Duration;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.datastream.BroadcastStream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The job's graph, between any source and any sink. Savepoints rely on the uids. */
public final class RadarGraph {
  /** The most subtasks that the job can ever be rescaled to. Savepoints rely on it. */
  public static final int MAX_PARALLELISM = 720;

  /** Set by a cluster whose tasks all run in the process that builds the graph. */
  public static final ConfigOption<Boolean> ONE_PROCESS =
      ConfigOptions.key("tyto.one-process").booleanType().defaultValue(false);

  /** Set by a cluster whose one sender never lets a partition get far ahead of another. */
  public static final ConfigOption<Boolean> IN_STEP =
      ConfigOptions.key("tyto.in-step").booleanType().defaultValue(false);

  /** Set by a cluster that knows who reads the maps. */
  public static final ConfigOption<MapRate> MAPS =
      ConfigOptions.key("tyto.maps").enumType(MapRate.class).defaultValue(MapRate.LIVE);

  /** How far one partition may be read ahead of another, in the broker's time. */
  private static final Duration MAX_DRIFT = Duration.ofSeconds(1);

  /** A partition that has nothing for this long no longer holds the others back. */
  private static final Duration IDLE_AFTER = Duration.ofSeconds(2);

  /** A backlog is read at up to one drift per interval, so this bounds the catching up. */
  private static final Duration ALIGN_EVERY = Duration.ofMillis(50);

  /** Without alignment, watermarks only drive the cut's ticks. Each one wakes every task. */
  private static final Duration UNALIGNED_EVERY = Duration.ofSeconds(1);

  /** Records are few or large, so none waits for its network buffer to fill. */
  private static final Duration BUFFER_TIMEOUT = Duration.ZERO;

  private RadarGraph() {}

  /**
   * Where the job reads and writes.
   *
   * @param samples its timestamps are the job's event time
   */
  public record Ends(
      Source<Arrival, ?, ?> samples,
      Source<Sent, ?, ?> observations,
      Source<Sent, ?, ?> changes,
      ChangeLog changeLog,
      Sink<Publication> sink) {}

  /**
   * Adds the radar to the environment.
   *
   * @param forgetAfter how long a silent receiver's state is kept
   */
  public static void build(
      StreamExecutionEnvironment flink, Ends ends, ReceiverSettings given, Duration forgetAfter) {
    ReadableConfig cluster = flink.getConfiguration();
    boolean aligned = !cluster.get(IN_STEP);
    flink.configure(required(aligned));
    SettingsCache settings = new SettingsCache(given);
    Handover samples = cluster.get(ONE_PROCESS) ? Handover.lending() : Handover.copying();
    BroadcastStream<Sent> changes = changes(flink, ends);
    SingleOutputStreamOperator<Arrival> chunks =
        flink
            .fromSource(ends.samples(), watermarks(aligned), "Read IQ", Arrival.type(samples))
            .uid("read")
            .process(new CheckRecords(settings), Arrival.type(samples))
            .name("Check records")
            .uid("check");
    SingleOutputStreamOperator<Fragment> windows =
        chunks
            .keyBy(Arrival::receiver, Types.STRING)
            .connect(changes)
            .process(
                new CutWindows(settings, ends.changeLog(), forgetAfter), Fragment.type(samples))
            .name("Cut CPI windows")
            .uid("cut");
    // With one subtask there is nowhere to spread to, and a chain saves copying every sample.
    DataStream<Fragment> spread =
        flink.getParallelism() == 1 ? windows : windows.keyBy(Fragment::windowKey, Types.STRING);
    SingleOutputStreamOperator<SolvedCpi> reports =
        spread
            .flatMap(new ScanWindows(settings, cluster.get(MAPS)), NumberedScan.TYPE)
            .name("Synchronise, cancel clutter, map")
            .uid("scan")
            .keyBy(NumberedScan::receiver, Types.STRING)
            .process(new SolveInOrder(), SolvedCpi.TYPE)
            .name("sGS-ADMM, MUSIC, fit")
            .uid("solve");
    SingleOutputStreamOperator<CpiReport> tracked =
        reports
            .keyBy(SolvedCpi::receiver, Types.STRING)
            .process(new TrackTargets(settings, forgetAfter), ReportFormat.TYPE)
            .name("Track")
            .uid("track");
    DataStream<Publication> json =
        tracked
            .map(new MeterReports(), ReportFormat.TYPE)
            .name("Radar")
            .uid("meter")
            .flatMap(new FlattenDetections(), Publication.TYPE)
            .name("Detections as JSON")
            .uid("json");

    SingleOutputStreamOperator<Sent> routed =
        flink
            .fromSource(
                ends.observations(),
                WatermarkStrategy.noWatermarks(),
                "Read observations",
                Sent.TYPE)
            .uid("read-observations")
            .connect(changes)
            .process(new RouteObservations(settings, ends.changeLog()), Sent.TYPE)
            .name("Route to networks")
            .uid("route");
    DataStream<Publication> published =
        reports
            .getSideOutput(Outputs.PUBLISHED)
            .union(json, tracked.getSideOutput(Outputs.PUBLISHED))
            .union(chunks.getSideOutput(Outputs.PUBLISHED))
            .union(windows.getSideOutput(Outputs.PUBLISHED))
            .union(locate(routed, tracked.getSideOutput(Outputs.EVIDENCE), settings, forgetAfter));
    published
        .map(new MeterRejects(), Publication.TYPE)
        .name("Rejects")
        .uid("rejects")
        .sinkTo(ends.sink())
        .name("Publish")
        .uid("publish");
  }

  /** The stream is always idle, so that the cut's watermark is that of the samples alone. */
  private static BroadcastStream<Sent> changes(StreamExecutionEnvironment flink, Ends ends) {
    return flink
        .fromSource(ends.changes(), WatermarkStrategy.noWatermarks(), "Read settings", Sent.TYPE)
        .uid("read-settings")
        .setParallelism(1)
        .assignTimestampsAndWatermarks(WatermarkStrategy.forGenerator(context -> new AlwaysIdle()))
        .name("Keep no time")
        .uid("idle-settings")
        .setParallelism(1)
        .broadcast(LiveSettings.STATE);
  }

  private static final class AlwaysIdle implements WatermarkGenerator<Sent> {
    @Override
    public void onEvent(Sent change, long timestamp, WatermarkOutput output) {}

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
      output.markIdle();
    }
  }

  /** Tracks other sites' reports, and locates aircraft from those and the job's own. */
  private static DataStream<Publication> locate(
      SingleOutputStreamOperator<Sent> routed,
      DataStream<Evidence> own,
      SettingsCache settings,
      Duration forgetAfter) {
    SingleOutputStreamOperator<CpiReport> remote =
        routed
            .keyBy(Sent::key, Types.STRING)
            .process(new TrackRemote(settings, forgetAfter), ReportFormat.TYPE)
            .name("Track other sites")
            .uid("track-remote");
    DataStream<Publication> json =
        remote
            .map(new MeterReports(), ReportFormat.TYPE)
            .name("Other sites")
            .uid("meter-remote")
            .flatMap(new FlattenDetections(), Publication.TYPE)
            .name("Their detections as JSON")
            .uid("json-remote");
    return own.union(remote.getSideOutput(Outputs.EVIDENCE))
        .keyBy(Evidence::network, Types.STRING)
        .process(new LocateAircraft(settings.networks(), forgetAfter), Publication.TYPE)
        .name("Locate")
        .uid("locate")
        .union(
            json, routed.getSideOutput(Outputs.PUBLISHED), remote.getSideOutput(Outputs.PUBLISHED));
  }

  /** What the operators rely on, whatever the cluster's own settings are. */
  private static Configuration required(boolean aligned) {
    return new Configuration()
        .set(PipelineOptions.GENERIC_TYPES, false)
        .set(PipelineOptions.AUTO_GENERATE_UIDS, false)
        .set(PipelineOptions.MAX_PARALLELISM, MAX_PARALLELISM)
        .set(PipelineOptions.AUTO_WATERMARK_INTERVAL, aligned ? ALIGN_EVERY : UNALIGNED_EVERY)
        .set(ExecutionOptions.BUFFER_TIMEOUT, BUFFER_TIMEOUT)
        .set(StateBackendOptions.STATE_BACKEND, "hashmap")
        .set(CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE, CheckpointingMode.EXACTLY_ONCE)
        // A task that has finished then stays until all that it handed over has been taken.
        .set(CheckpointingOptions.ENABLE_CHECKPOINTS_AFTER_TASKS_FINISH, true)
        .set(CheckpointingOptions.ENABLE_UNALIGNED, false);
  }

  private static WatermarkStrategy<Arrival> watermarks(boolean aligned) {
    WatermarkStrategy<Arrival> free =
        WatermarkStrategy.<Arrival>forMonotonousTimestamps().withIdleness(IDLE_AFTER);
    return aligned ? free.withWatermarkAlignment("iq", MAX_DRIFT, ALIGN_EVERY) : free;
  }
}
