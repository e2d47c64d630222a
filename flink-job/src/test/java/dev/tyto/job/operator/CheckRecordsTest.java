package dev.tyto.job.operator;

import static org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness.repackageState;
import static org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness.repartitionOperatorState;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.job.Chunks;
import dev.tyto.job.settings.SettingsCache;
import dev.tyto.job.window.Channel;
import dev.tyto.job.wire.Arrival;
import dev.tyto.job.wire.Handover;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.schemas.codec.ChunkCodec;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.operators.ProcessOperator;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

class CheckRecordsTest {
  private static final byte[] SOUND =
      ChunkCodec.encode(Chunks.of("roof", "a", Channel.REFERENCE, 0, 4));

  @Test
  void everyDamagedRecordEitherPassesWithinTheLimitsOrIsRejected() throws Exception {
    Random random = new Random(1);
    int records = 20_000;
    try (var harness = open(null)) {
      for (int offset = 0; offset < records; offset++) {
        byte[] bytes =
            Arrays.copyOf(SOUND, random.nextInt(4) == 0 ? random.nextInt(100) : SOUND.length);
        for (int flips = 1 + random.nextInt(3); flips > 0 && bytes.length > 0; flips--) {
          bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        harness.processElement(at(offset, bytes), 0);
      }
      List<Arrival> passed = harness.extractOutputValues();
      assertThat(passed).isNotEmpty().hasSize(records - Harnesses.rejectReasons(harness).size());
      try (var cutter = Harnesses.cut(List::of, 1 << 28, null)) {
        for (Arrival arrival : passed) {
          cutter.processElement1(arrival, 0);
        }
        assertThat(Harnesses.rejectReasons(cutter))
            .isNotEmpty()
            .allMatch(text -> text.endsWith("."));
      }
    }
  }

  @Test
  void recordsDeletedWhileTheJobWasDownAreCounted() throws Exception {
    OperatorSubtaskState snapshot;
    try (var harness = open(null)) {
      harness.processElement(at(7, SOUND), 0);
      harness.processElement(at(9, SOUND), 0);
      assertThat(Harnesses.rejectReasons(harness)).as("a transaction's marker").isEmpty();
      snapshot = harness.snapshot(1, 0);
    }
    try (var harness = open(snapshot)) {
      harness.processElement(at(50, SOUND), 0);
      assertThat(Harnesses.rejectReasons(harness))
          .singleElement()
          .asString()
          .contains("The 40 records");
      assertThat(harness.extractOutputValues())
          .extracting(Arrival::receiver)
          .containsExactly("roof");
    }
  }

  @Test
  void afterARestoreEachPartitionsOffsetIsStoredByOneSubtask() throws Exception {
    int partitions = 200;
    int subtasks = 4;
    OperatorSubtaskState whole;
    try (var harness = open(null)) {
      for (int partition = 0; partition < partitions; partition++) {
        harness.processElement(at(partition, 0, SOUND), 0);
      }
      whole = harness.snapshot(1, 0);
    }
    OperatorSubtaskState[] parts = new OperatorSubtaskState[subtasks];
    long bytes = 0;
    for (int index = 0; index < subtasks; index++) {
      try (var harness =
          open(
              repartitionOperatorState(whole, subtasks, 1, subtasks, index),
              ReceiverSettings.DEFAULTS,
              subtasks,
              index)) {
        parts[index] = harness.snapshot(2, 0);
        bytes += parts[index].getStateSize();
      }
    }
    assertThat(bytes).isLessThan(2 * whole.getStateSize());

    try (var harness =
        open(repartitionOperatorState(repackageState(parts), subtasks, subtasks, 1, 0))) {
      for (int partition = 0; partition < partitions; partition++) {
        harness.processElement(at(partition, 9, SOUND), 0);
      }
      assertThat(Harnesses.rejectReasons(harness)).as("none is lost").hasSize(partitions);
    }
  }

  @Test
  void aChunkGoesOnToEachReceiverThatTakesItsSendersSamples() throws Exception {
    ReceiverSettings settings =
        ReceiverSettings.of(Map.of("east.samples-from", "roof", "west.samples-from", "shed"));
    try (var harness = open(null, settings)) {
      harness.processElement(at(0, SOUND), 0);
      assertThat(harness.extractOutputValues())
          .extracting(Arrival::receiver)
          .containsExactly("roof", "east");
    }
  }

  private static Arrival at(long offset, byte[] bytes) {
    return at(0, offset, bytes);
  }

  private static Arrival at(int partition, long offset, byte[] bytes) {
    return new Arrival(Channel.REFERENCE, "iq", partition, offset, 0, "", ByteBuffer.wrap(bytes));
  }

  private static OneInputStreamOperatorTestHarness<Arrival, Arrival> open(
      OperatorSubtaskState snapshot) throws Exception {
    return open(snapshot, ReceiverSettings.DEFAULTS);
  }

  private static OneInputStreamOperatorTestHarness<Arrival, Arrival> open(
      OperatorSubtaskState snapshot, ReceiverSettings settings) throws Exception {
    return open(snapshot, settings, 1, 0);
  }

  private static OneInputStreamOperatorTestHarness<Arrival, Arrival> open(
      OperatorSubtaskState snapshot, ReceiverSettings settings, int subtasks, int index)
      throws Exception {
    var harness =
        new OneInputStreamOperatorTestHarness<>(
            new ProcessOperator<>(new CheckRecords(new SettingsCache(settings))),
            subtasks,
            subtasks,
            index);
    harness.setup(Arrival.type(Handover.copying()).createSerializer(new SerializerConfigImpl()));
    if (snapshot != null) {
      harness.initializeState(snapshot);
    }
    harness.open();
    return harness;
  }
}
