package dev.tyto.job.operator;

import static java.util.Objects.requireNonNull;

import dev.tyto.job.settings.ChangeLog;
import dev.tyto.job.settings.LiveSettings;
import dev.tyto.job.settings.SettingsCache;
import dev.tyto.job.settings.Timetable;
import dev.tyto.job.window.BadChunkException;
import dev.tyto.job.window.ChunkCheck;
import dev.tyto.job.window.Cut;
import dev.tyto.job.window.WindowAssembler;
import dev.tyto.job.wire.Arrival;
import dev.tyto.job.wire.FormatType;
import dev.tyto.job.wire.Fragment;
import dev.tyto.job.wire.Overrides;
import dev.tyto.job.wire.Sent;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.schemas.IqChunk;
import dev.tyto.schemas.codec.ChunkCodec;
import dev.tyto.schemas.feed.SettingsChange;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.TimeDomain;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Cuts each receiver's chunks into windows, and numbers them.
 *
 * <p>Time-outs are counted in ticks. A tick needs both a second on the clock and progress of the
 * watermark, so neither a job that is down or behind nor one that races through a backlog gives up
 * on samples that are still to come.
 */
public final class CutWindows extends KeyedBroadcastProcessFunction<String, Arrival, Sent, Fragment>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1;

  /** A channel that is silent for longer has stopped. */
  static final int TIMEOUT_TICKS = 10;

  /**
   * A receiver that is silent for a day of input gives up its place, if it is not forgotten sooner.
   */
  static final int FORGET_TICKS = 86_400;

  private static final long TICK_MILLIS = 1000;

  /**
   * A receiver whose latest chunk is further past the watermark has others still to be read.
   * Alignment holds a partition back only after the fetch in hand, which may span minutes.
   */
  private static final long MAX_LEAD_MILLIS = 3000;

  /** The rest of the heap is for windows on their way, checkpoints, and Kafka's buffers. */
  private static final int HEAP_SHARE = 4;

  /** The subtasks that share this heap. */
  private static final AtomicInteger SHARING = new AtomicInteger();

  private final SettingsCache settings;
  private final ChangeLog log;
  private final long forgetTicks;
  private final @Nullable Long budgetBytes;
  private transient @Nullable LiveSettings live;
  private transient @Nullable ValueState<CutState> states;
  private transient @Nullable MemoryBudget budget;

  public CutWindows(SettingsCache settings, ChangeLog log, Duration forgetAfter) {
    this(settings, log, forgetAfter, null);
  }

  CutWindows(
      SettingsCache settings, ChangeLog log, Duration forgetAfter, @Nullable Long budgetBytes) {
    this.settings = settings;
    this.log = log;
    forgetTicks = Math.min(FORGET_TICKS, forgetAfter.toMillis() / TICK_MILLIS);
    this.budgetBytes = budgetBytes;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    live = new LiveSettings(settings, log, context);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) {}

  @Override
  public void open(OpenContext context) {
    states =
        getRuntimeContext()
            .getState(
                new ValueStateDescriptor<>("waiting", new FormatType<>(new CutStateFormat())));
    SHARING.incrementAndGet();
    long heapBytes = Runtime.getRuntime().maxMemory();
    budget =
        new MemoryBudget(
            () -> budgetBytes != null ? budgetBytes : heapBytes / HEAP_SHARE / SHARING.get());
  }

  @Override
  public void close() {
    if (budget != null) {
      SHARING.decrementAndGet();
    }
  }

  @Override
  public void processBroadcastElement(Sent change, Context context, Collector<Fragment> out)
      throws Exception {
    // Every subtask is given the record, and one tells of it.
    requireNonNull(live)
        .take(change)
        .filter(problem -> getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0)
        .ifPresent(
            problem -> context.output(Outputs.PUBLISHED, change.rejected(change.key(), problem)));
  }

  @Override
  public void processElement(Arrival arrival, ReadOnlyContext context, Collector<Fragment> out)
      throws Exception {
    String receiver = arrival.receiver();
    IqChunk chunk = ChunkCodec.decode(arrival.bytes());
    // The samples may be another receiver's.
    chunk.setReceiver(receiver);
    List<Cut> cuts = new ArrayList<>();
    CutState state = requireNonNull(states).value();
    Timetable timetable =
        timetable(
            receiver, Math.max(arrival.timestampMillis(), state == null ? 0 : state.arrivedMillis));
    try {
      RadarSettings due =
          timetable.at(chunk.getStream(), chunk.getSampleRateHz(), chunk.getFirstSample());
      WindowPlan plan = WindowPlan.of(due, chunk.getSampleRateHz());
      AntennaArray array = due.array();
      requireNonNull(budget)
          .checkWindow(plan, ChunkCheck.check(chunk), array == null ? 1 : array.elements().size());
      if (state == null) {
        state = admit(context.timerService());
      }
      state.arrivedMillis = timetable.arrivedMillis();
      reach(chunk, state, timetable)
          .ifPresent(notice -> context.output(Outputs.PUBLISHED, arrival.rejected(notice)));
      state.assembler.add(arrival.channel(), chunk, timetable, cuts::add);
      state.silentTicks = 0;
    } catch (BadChunkException | SettingsException bad) {
      context.output(Outputs.PUBLISHED, arrival.rejected(String.valueOf(bad.getMessage())));
    }
    if (state != null) {
      handOn(timetable, state, cuts, out);
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Fragment> out) throws Exception {
    String receiver = context.getCurrentKey();
    TimerService timers = context.timerService();
    CutState state = requireNonNull(states).value();
    List<Cut> cuts = new ArrayList<>();
    Timetable timetable = timetable(receiver, state.arrivedMillis);
    state.assembler.use(timetable);
    if (context.timeDomain() == TimeDomain.EVENT_TIME) {
      state.assembler.finish(cuts::add);
    } else if (timers.currentWatermark() > state.tickedAtMillis + TICK_MILLIS / 2
        && timers.currentWatermark() >= state.arrivedMillis - MAX_LEAD_MILLIS) {
      state.tickedAtMillis = timers.currentWatermark();
      state.silentTicks++;
      state.assembler.tick(TIMEOUT_TICKS, cuts::add);
    }
    handOn(timetable, state, cuts, out);
    if (context.timeDomain() == TimeDomain.EVENT_TIME) {
      return;
    }
    if (state.silentTicks > forgetTicks) {
      out.collect(new Fragment(receiver, state.cuts, null, Overrides.NONE, true));
      timers.deleteEventTimeTimer(Long.MAX_VALUE);
      requireNonNull(budget).forget(receiver);
      states.clear();
    } else {
      timers.registerProcessingTimeTimer(timers.currentProcessingTime() + TICK_MILLIS);
    }
  }

  private Timetable timetable(String receiver, long arrivedMillis) throws Exception {
    return new Timetable(settings, receiver, requireNonNull(live).of(receiver), arrivedMillis);
  }

  /** Notes the change that holds at this chunk, and says once if it does not do as it states. */
  private static Optional<String> reach(IqChunk chunk, CutState state, Timetable timetable) {
    SettingsChange change =
        timetable
            .history()
            .holding(chunk.getStream(), chunk.getFirstSample(), state.arrivedMillis)
            .findFirst()
            .orElse(null);
    if (change == null || change.offset() <= state.reachedChange) {
      return Optional.empty();
    }
    state.reachedChange = change.offset();
    Optional<String> problem = timetable.problem(change, chunk.getSampleRateHz());
    if (problem.isEmpty() && state.assembler.hasCutFrom(change.stream(), change.firstSample())) {
      return Optional.of(
          "A change of settings came after its CPI had been cut, and holds from the next. This chunk is used.");
    }
    return problem.map(
        why -> "A change of settings is passed over, and this chunk is used. " + why);
  }

  private CutState admit(TimerService timers) {
    requireNonNull(budget).checkNewcomer();
    timers.registerProcessingTimeTimer(timers.currentProcessingTime() + TICK_MILLIS);
    // The last watermark comes when the input ends, or the job is drained.
    timers.registerEventTimeTimer(Long.MAX_VALUE);
    return new CutState(new WindowAssembler(), 0, 0);
  }

  private void handOn(Timetable timetable, CutState state, List<Cut> cuts, Collector<Fragment> out)
      throws IOException {
    String receiver = timetable.receiver();
    long allowed = requireNonNull(budget).allowance(receiver, state.assembler.bytes());
    if (state.assembler.bytes() > allowed) {
      state.assembler.use(timetable);
      state.assembler.shed(allowed, cuts::add);
      budget.allowance(receiver, state.assembler.bytes());
    }
    for (Cut cut : cuts) {
      Cut.Span span = cut.span();
      Overrides overrides =
          timetable.overrides(span.stream(), span.sampleRateHz(), span.firstSample());
      Fragment.split(state.cuts++, cut, overrides, out::collect);
    }
    requireNonNull(states).update(state);
  }
}
