package dev.tyto.job.operator;

import static java.util.Objects.requireNonNull;

import dev.tyto.job.settings.SettingsCache;
import dev.tyto.job.window.BadChunkException;
import dev.tyto.job.window.ChunkCheck;
import dev.tyto.job.wire.Arrival;
import dev.tyto.schemas.IqChunk;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.ChunkCodec;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Lets sound chunks through, once for each receiver that uses them, and notices records that Kafka
 * dropped.
 */
public final class CheckRecords extends ProcessFunction<Arrival, Arrival>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1;

  /** A sender that uses transactions leaves a hole of one offset for each. */
  private static final int MARKER_OFFSETS = 1;

  /** By topic and partition. Only the partitions that this subtask reads stay up to date. */
  private final HashMap<String, Long> nextOffsets = new HashMap<>();

  /** The partitions that this subtask has read since it started. */
  private final HashSet<String> read = new HashSet<>();

  private final SettingsCache settings;
  private transient @Nullable ListState<Map<String, Long>> stored;
  private transient @Nullable Counter lostRecords;

  public CheckRecords(SettingsCache settings) {
    this.settings = settings;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    lostRecords = getRuntimeContext().getMetricGroup().counter("lost_records_total");
    // A union, since any partition may come to this subtask.
    stored =
        context
            .getOperatorStateStore()
            .getUnionListState(
                new ListStateDescriptor<>("next-offsets", Types.MAP(Types.STRING, Types.LONG)));
    for (Map<String, Long> offsets : stored.get()) {
      offsets.forEach((partition, offset) -> nextOffsets.merge(partition, offset, Math::max));
    }
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    // One that has been silent since the restore is kept by one subtask, chosen by its name.
    TaskInfo task = getRuntimeContext().getTaskInfo();
    Map<String, Long> own = new HashMap<>(nextOffsets);
    own.keySet()
        .removeIf(
            partition ->
                !read.contains(partition)
                    && Math.floorMod(partition.hashCode(), task.getNumberOfParallelSubtasks())
                        != task.getIndexOfThisSubtask());
    requireNonNull(stored).update(List.of(own));
  }

  @Override
  public void processElement(Arrival arrival, Context context, Collector<Arrival> out) {
    String partition = arrival.topic() + "-" + arrival.partition();
    read.add(partition);
    Long expected = nextOffsets.put(partition, arrival.offset() + 1);
    if (expected != null && arrival.offset() - expected > MARKER_OFFSETS) {
      long lost = arrival.offset() - expected;
      requireNonNull(lostRecords).inc(lost);
      context.output(
          Outputs.PUBLISHED,
          arrival.rejected(
              "The %s records before this one were deleted before the job could read them."
                  .formatted(lost)));
    }
    Arrival named = arrival;
    try {
      ChunkCheck.checkSize(arrival.bytes().remaining());
      IqChunk chunk = ChunkCodec.decode(arrival.bytes());
      ChunkCheck.checkName("receiver", chunk.getReceiver());
      named = arrival.from(chunk.getReceiver());
      ChunkCheck.check(chunk);
    } catch (BadRecordException | BadChunkException bad) {
      context.output(Outputs.PUBLISHED, named.rejected(String.valueOf(bad.getMessage())));
      return;
    }
    for (String receiver : settings.fedBy(named.receiver())) {
      out.collect(named.from(receiver));
    }
  }
}
