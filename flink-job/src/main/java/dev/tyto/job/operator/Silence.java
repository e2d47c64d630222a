package dev.tyto.job.operator;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.TimerService;

/**
 * Tells a keyed operator which of a key's receivers to forget. Silence is counted in ticks while
 * the job runs, so a job that was down for a year, or an old savepoint, forgets nobody.
 */
public final class Silence {
  private static final int TICKS = 10;

  private final long tickMillis;
  private final MapState<String, Integer> ticks;

  public Silence(RuntimeContext context, Duration forgetAfter) {
    tickMillis = forgetAfter.toMillis() / TICKS;
    ticks = context.getMapState(new MapStateDescriptor<>("silence", Types.STRING, Types.INT));
  }

  public void heard(String receiver, TimerService timers) throws Exception {
    if (ticks.isEmpty()) {
      timers.registerProcessingTimeTimer(timers.currentProcessingTime() + tickMillis);
    }
    ticks.put(receiver, 0);
  }

  /** On the timer: returns the receivers that have now been silent for too long. */
  public List<String> tick(TimerService timers) throws Exception {
    List<String> gone = new ArrayList<>();
    Map<String, Integer> counted = new HashMap<>();
    for (var silent : ticks.entries()) {
      if (silent.getValue() < TICKS) {
        counted.put(silent.getKey(), silent.getValue() + 1);
      } else {
        gone.add(silent.getKey());
      }
    }
    ticks.clear();
    if (!counted.isEmpty()) {
      ticks.putAll(counted);
      timers.registerProcessingTimeTimer(timers.currentProcessingTime() + tickMillis);
    }
    return gone;
  }

  /** Whether all of the key's receivers are forgotten. */
  public boolean isComplete() throws Exception {
    return ticks.isEmpty();
  }
}
