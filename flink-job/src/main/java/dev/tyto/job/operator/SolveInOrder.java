package dev.tyto.job.operator;

import static java.util.Objects.requireNonNull;

import dev.tyto.job.operator.SolveStateFormat.State;
import dev.tyto.job.report.Reports;
import dev.tyto.job.report.Scanned;
import dev.tyto.job.report.SolveStage;
import dev.tyto.job.wire.FormatType;
import dev.tyto.job.wire.NumberedScan;
import dev.tyto.job.wire.Publication;
import dev.tyto.job.wire.SolvedCpi;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.Topic;
import java.io.IOException;
import java.util.HashMap;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** The solver stage: puts each receiver's scans back in order, and starts each from the last. */
public final class SolveInOrder extends KeyedProcessFunction<String, NumberedScan, SolvedCpi> {
  private static final long serialVersionUID = 1;

  /**
   * Scans that overtook an earlier one, by receiver and number. This is empty at every aligned
   * checkpoint, since all that was cut before the barrier has then arrived.
   */
  private final HashMap<Place, NumberedScan> early = new HashMap<>();

  private transient @Nullable ValueState<State> states;
  private transient @Nullable SolveStage stage;

  private record Place(String receiver, long number) {}

  @Override
  public void open(OpenContext context) {
    states =
        getRuntimeContext()
            .getState(
                new ValueStateDescriptor<>("warm-start", new FormatType<>(new SolveStateFormat())));
    stage = new SolveStage();
  }

  @Override
  public void processElement(NumberedScan arrived, Context context, Collector<SolvedCpi> out)
      throws IOException {
    String receiver = arrived.receiver();
    early.put(new Place(receiver, arrived.number()), arrived);
    State state = Objects.requireNonNullElse(requireNonNull(states).value(), State.FIRST);
    NumberedScan turn;
    while ((turn = early.remove(new Place(receiver, state.next()))) != null) {
      Scanned scanned = turn.scanned();
      if (scanned == null) {
        state = State.FIRST;
        states.clear();
        continue;
      }
      SolveStage.Solved solved = requireNonNull(stage).solve(scanned, state.memory());
      state = new State(state.next() + 1, solved.memory());
      states.update(state);
      Reports.map(scanned)
          .map(map -> new Publication(Topic.MAPS, receiver, PublishedCodec.MAPS.encode(map)))
          .ifPresent(map -> context.output(Outputs.PUBLISHED, map));
      out.collect(new SolvedCpi(solved.report(), turn.overrides()));
    }
  }
}
