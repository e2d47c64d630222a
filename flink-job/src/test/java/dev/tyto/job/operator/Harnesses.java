package dev.tyto.job.operator;

import dev.tyto.job.Chunks;
import dev.tyto.job.RadarJob;
import dev.tyto.job.settings.ChangeLog;
import dev.tyto.job.settings.LiveSettings;
import dev.tyto.job.settings.SettingsCache;
import dev.tyto.job.wire.Arrival;
import dev.tyto.job.wire.FormatType;
import dev.tyto.job.wire.Fragment;
import dev.tyto.job.wire.Handover;
import dev.tyto.job.wire.Publication;
import dev.tyto.job.wire.Sent;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.Topic;
import java.util.List;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.api.operators.co.CoBroadcastWithKeyedOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.KeyedTwoInputStreamOperatorTestHarness;

/** Operators in Flink's test harness. */
final class Harnesses {
  private Harnesses() {}

  /** The function, keyed by receiver and opened, from a snapshot unless that is null. */
  static <I, O> KeyedOneInputStreamOperatorTestHarness<String, I, O> keyed(
      KeyedProcessFunction<String, I, O> function,
      KeySelector<I, String> receiver,
      FormatType<O> output,
      OperatorSubtaskState snapshot)
      throws Exception {
    var harness =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new KeyedProcessOperator<>(function), receiver, Types.STRING);
    harness.setup(output.createSerializer(new SerializerConfigImpl()));
    if (snapshot != null) {
      harness.initializeState(snapshot);
    }
    harness.open();
    return harness;
  }

  /** The cut, which starts by reading this log. */
  static KeyedTwoInputStreamOperatorTestHarness<String, Arrival, Sent, Fragment> cut(
      ChangeLog log, long roomBytes, OperatorSubtaskState snapshot) throws Exception {
    var function =
        new CutWindows(new SettingsCache(Chunks.SETTINGS), log, RadarJob.USUAL_MEMORY, roomBytes);
    var harness =
        new KeyedTwoInputStreamOperatorTestHarness<String, Arrival, Sent, Fragment>(
            new CoBroadcastWithKeyedOperator<>(function, List.of(LiveSettings.STATE)),
            Arrival::receiver,
            null,
            Types.STRING);
    harness.setup(Fragment.type(Handover.copying()).createSerializer(new SerializerConfigImpl()));
    if (snapshot != null) {
      harness.initializeState(snapshot);
    }
    harness.open();
    harness.processWatermarkStatus2(WatermarkStatus.IDLE);
    return harness;
  }

  static List<Publication> published(AbstractStreamOperatorTestHarness<?> harness, Topic topic) {
    var records = harness.getSideOutput(Outputs.PUBLISHED);
    return records == null
        ? List.of()
        : records.stream().map(StreamRecord::getValue).filter(one -> one.topic() == topic).toList();
  }

  static List<String> rejectReasons(AbstractStreamOperatorTestHarness<?> harness) {
    return published(harness, Topic.REJECTS).stream()
        .map(reject -> PublishedCodec.REJECTS.decode(reject.record()).getReason())
        .toList();
  }
}
