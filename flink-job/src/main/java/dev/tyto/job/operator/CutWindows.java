package dev.tyto.job.operator;

import static java.util.Objects.requireNonNull;

import dev.tyto.job.window.BadChunkException;
import dev.tyto.job.window.ChunkCheck;
import dev.tyto.job.window.Cut;
import dev.tyto.job.window.WindowAssembler;
import dev.tyto.job.wire.Arrival;
import dev.tyto.job.wire.FormatType;
import dev.tyto.job.wire.Fragment;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.schemas.IqChunk;
import dev.tyto.schemas.codec.ChunkCodec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.TimeDomain;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Cuts each receiver's chunks into windows, and numbers them.
 *
 * <p>Time-outs are counted in ticks. A tick needs both a second on the clock and progress of the
 * watermark, so neither a job that is down or behind nor one that races through a backlog gives up
 * on samples that are still to come.
 */
public final class CutWindows extends KeyedProcessFunction<String, Arrival, Fragment> {
  private static final long serialVersionUID = 1;

  /** A channel that is silent for longer has stopped. */
  static final int TIMEOUT_TICKS = 10;

  /** A receiver that is silent for a day of input gives up its place. */
  static final int FORGET_TICKS = 86_400;

  private static final long TICK_MILLIS = 1000;

  /** The rest of the heap is for windows on their way, checkpoints, and Kafka's buffers. */
  private static final int HEAP_SHARE = 4;

  /** The subtasks that share this heap. */
  private static final AtomicInteger SHARING = new AtomicInteger();

  private final SettingsCache settings;
  private final @Nullable Long budgetBytes;
  private transient @Nullable ValueState<CutState> states;
  private transient @Nullable MemoryBudget budget;

  public CutWindows(ReceiverSettings settings) {
    this(settings, null);
  }

  CutWindows(ReceiverSettings settings, @Nullable Long budgetBytes) {
    this.settings = new SettingsCache(settings);
    this.budgetBytes = budgetBytes;
  }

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
  public void processElement(Arrival arrival, Context context, Collector<Fragment> out)
      throws IOException {
    String receiver = arrival.receiver();
    IqChunk chunk = ChunkCodec.decode(arrival.bytes());
    // The samples may be another receiver's.
    chunk.setReceiver(receiver);
    List<Cut> cuts = new ArrayList<>();
    CutState state = requireNonNull(states).value();
    try {
      WindowPlan plan = WindowPlan.of(settings.of(receiver), chunk.getSampleRateHz());
      AntennaArray array = settings.of(receiver).array();
      requireNonNull(budget)
          .checkWindow(plan, ChunkCheck.check(chunk), array == null ? 1 : array.elements().size());
      if (state == null) {
        state = admit(context.timerService());
      }
      state.assembler.add(arrival.channel(), chunk, settings.of(receiver), cuts::add);
      state.silentTicks = 0;
    } catch (BadChunkException | SettingsException bad) {
      context.output(Outputs.PUBLISHED, arrival.rejected(String.valueOf(bad.getMessage())));
    }
    if (state != null) {
      handOn(receiver, state, cuts, out);
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Fragment> out)
      throws IOException {
    String receiver = context.getCurrentKey();
    TimerService timers = context.timerService();
    CutState state = requireNonNull(states).value();
    List<Cut> cuts = new ArrayList<>();
    state.assembler.use(settings.of(receiver));
    if (context.timeDomain() == TimeDomain.EVENT_TIME) {
      state.assembler.finish(cuts::add);
    } else if (timers.currentWatermark() > state.tickedAtMillis + TICK_MILLIS / 2) {
      state.tickedAtMillis = timers.currentWatermark();
      state.silentTicks++;
      state.assembler.tick(TIMEOUT_TICKS, cuts::add);
    }
    handOn(receiver, state, cuts, out);
    if (context.timeDomain() == TimeDomain.EVENT_TIME) {
      return;
    }
    if (state.silentTicks > FORGET_TICKS) {
      out.collect(new Fragment(receiver, state.cuts, null, true));
      timers.deleteEventTimeTimer(Long.MAX_VALUE);
      requireNonNull(budget).forget(receiver);
      states.clear();
    } else {
      timers.registerProcessingTimeTimer(timers.currentProcessingTime() + TICK_MILLIS);
    }
  }

  private CutState admit(TimerService timers) {
    requireNonNull(budget).checkNewcomer();
    timers.registerProcessingTimeTimer(timers.currentProcessingTime() + TICK_MILLIS);
    // The last watermark comes when the input ends, or the job is drained.
    timers.registerEventTimeTimer(Long.MAX_VALUE);
    return new CutState(new WindowAssembler(), 0, 0);
  }

  private void handOn(String receiver, CutState state, List<Cut> cuts, Collector<Fragment> out)
      throws IOException {
    long allowed = requireNonNull(budget).allowance(receiver, state.assembler.bytes());
    if (state.assembler.bytes() > allowed) {
      state.assembler.shed(allowed, cuts::add);
      budget.allowance(receiver, state.assembler.bytes());
    }
    for (Cut cut : cuts) {
      Fragment.split(state.cuts++, cut, out::collect);
    }
    requireNonNull(states).update(state);
  }
}
