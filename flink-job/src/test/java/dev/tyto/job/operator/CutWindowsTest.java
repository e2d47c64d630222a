package dev.tyto.job.operator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.job.Chunks;
import dev.tyto.job.window.Channel;
import dev.tyto.job.window.Cut;
import dev.tyto.job.wire.Arrival;
import dev.tyto.job.wire.Fragment;
import dev.tyto.job.wire.Overrides;
import dev.tyto.job.wire.Sent;
import dev.tyto.schemas.IqChunk;
import dev.tyto.schemas.codec.ChunkCodec;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.util.KeyedTwoInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutWindowsTest {
  private static final int CPI = Chunks.CPI;
  private static final long ROOM_BYTES = 1 << 20;

  private KeyedTwoInputStreamOperatorTestHarness<String, Arrival, Sent, Fragment> harness;
  private long clockMillis;
  private long watermarkMillis;

  @BeforeEach
  void open() throws Exception {
    harness = open(null);
  }

  @AfterEach
  void close() throws Exception {
    harness.close();
  }

  @Test
  void aChannelThatStopsTimesOut() throws Exception {
    send("roof", Channel.REFERENCE, 0, 2 * CPI);
    pass(CutWindows.TIMEOUT_TICKS, 1000, 1000);
    assertThat(cuts("roof")).isEmpty();
    pass(1, 1000, 1000);
    assertThat(cuts("roof"))
        .hasSize(2)
        .allMatch(cut -> cut.toString().contains("5000 surveillance samples never arrived"));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "the broker is down, 100, 1000, 0",
    "the job is far behind, 100, 1000, 20",
    "the job races through a backlog, 100, 20, 60000",
    "everything was off for a day, 1, 86400000, 86400000"
  })
  void nothingTimesOutMerelyBecause(String why, int steps, long clockStep, long watermarkStep)
      throws Exception {
    send("roof", Channel.REFERENCE, 0, 2 * CPI);
    pass(steps, clockStep, watermarkStep);
    send("roof", Channel.SURVEILLANCE, 0, 2 * CPI);
    assertThat(cuts("roof")).as(why).singleElement().isInstanceOf(Cut.Whole.class);
  }

  @Test
  void aChannelThatIsReadFarAheadWaitsForTheOther() throws Exception {
    int aheadSeconds = 60;
    IqChunk chunk = Chunks.of("roof", "a", Channel.REFERENCE, 0, 2 * CPI);
    harness.processElement1(
        new Arrival(
            Channel.REFERENCE,
            "reference",
            0,
            0,
            aheadSeconds * 1000L,
            "roof",
            ByteBuffer.wrap(ChunkCodec.encode(chunk))),
        0);
    pass(aheadSeconds, 1000, 1000);
    send("roof", Channel.SURVEILLANCE, 0, 2 * CPI);
    assertThat(cuts("roof")).singleElement().isInstanceOf(Cut.Whole.class);
  }

  @Test
  void waitingSamplesAndTheCountSurviveARestore() throws Exception {
    both("roof", 0, 2 * CPI);
    OperatorSubtaskState snapshot = harness.snapshot(1, 0);
    harness.getOutput().clear();
    both("roof", 2 * CPI, 2 * CPI);
    List<String> undisturbed = cuts("roof").stream().map(Chunks::describe).toList();
    harness.close();

    harness = open(snapshot);
    both("roof", 2 * CPI, 2 * CPI);
    assertThat(cuts("roof").stream().map(Chunks::describe)).hasSize(2).isEqualTo(undisturbed);
    assertThat(harness.extractOutputValues()).extracting(Fragment::number).containsExactly(1L, 2L);
  }

  @Test
  void drainingReportsTheCpiThatWasBegun() throws Exception {
    both("roof", 0, CPI / 2);
    harness.processWatermark1(Watermark.MAX_WATERMARK);
    assertThat(cuts("roof")).singleElement().isInstanceOf(Cut.Incomplete.class);
  }

  @Test
  void aFloodOnOneChannelCostsOnlyItsSender() throws Exception {
    int chunks = 400;
    for (int i = 0; i < chunks; i++) {
      send("flood", Channel.REFERENCE, (long) i * CPI, CPI);
      both("roof", (long) i * CPI, CPI);
    }
    assertThat(cuts("roof")).hasSize(chunks - 1).allMatch(cut -> cut instanceof Cut.Whole);
    assertThat(cuts("flood")).hasSizeGreaterThan(chunks - (int) ROOM_BYTES / (4 * CPI) - 1);
    long storedBytes = harness.snapshot(1, 0).getManagedKeyedState().getStateSize();
    assertThat(storedBytes).isLessThan(ROOM_BYTES + 20 * CPI);
  }

  @Test
  void aCpiTooLargeForTheHeapIsRefused() throws Exception {
    IqChunk fast = Chunks.of("fast", "a", Channel.REFERENCE, 0, 10);
    fast.setSampleRateHz(1e8);
    harness.processElement1(Chunks.arrival(Channel.REFERENCE, fast), 0);
    assertThat(Harnesses.rejectReasons(harness)).singleElement().asString().contains("larger heap");
    assertThat(harness.numKeyedStateEntries()).isZero();
  }

  @Test
  void oneReceiverTooManyIsRefused() throws Exception {
    for (int i = 0; i <= MemoryBudget.MAX_RECEIVERS; i++) {
      send("r" + i, Channel.REFERENCE, 0, 1);
    }
    assertThat(Harnesses.rejectReasons(harness))
        .singleElement()
        .asString()
        .contains("2000 receivers");
    assertThat(harness.numKeyedStateEntries()).isEqualTo(MemoryBudget.MAX_RECEIVERS);
  }

  @Test
  void aReceiverThatIsSilentForADayLeavesNoState() throws Exception {
    both("roof", 0, CPI / 2);
    pass(CutWindows.FORGET_TICKS + 1, 1000, 1000);
    assertThat(harness.numKeyedStateEntries()).isZero();
    assertThat(harness.numProcessingTimeTimers() + harness.numEventTimeTimers()).isZero();
    assertThat(harness.extractOutputValues())
        .last()
        .isEqualTo(new Fragment("roof", 1, null, Overrides.NONE, true));
  }

  private static KeyedTwoInputStreamOperatorTestHarness<String, Arrival, Sent, Fragment> open(
      OperatorSubtaskState snapshot) throws Exception {
    return Harnesses.cut(List::of, ROOM_BYTES, snapshot);
  }

  private void pass(int steps, long clockStep, long watermarkStep) throws Exception {
    for (int i = 0; i < steps; i++) {
      watermarkMillis += watermarkStep;
      clockMillis += clockStep;
      harness.processWatermark1(new Watermark(watermarkMillis));
      harness.setProcessingTime(clockMillis);
    }
  }

  private void both(String receiver, long first, int count) throws Exception {
    send(receiver, Channel.REFERENCE, first, count);
    send(receiver, Channel.SURVEILLANCE, first, count);
  }

  private void send(String receiver, Channel channel, long first, int count) throws Exception {
    harness.processElement1(
        Chunks.arrival(channel, Chunks.of(receiver, "a", channel, first, count)), 0);
  }

  private List<Cut> cuts(String receiver) {
    return harness.extractOutputValues().stream()
        .filter(fragment -> fragment.receiver().equals(receiver))
        .map(Fragment::cut)
        .toList();
  }
}
