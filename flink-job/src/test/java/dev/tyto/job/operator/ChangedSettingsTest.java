package dev.tyto.job.operator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.job.Chunks;
import dev.tyto.job.window.Channel;
import dev.tyto.job.wire.Arrival;
import dev.tyto.job.wire.Fragment;
import dev.tyto.job.wire.Overrides;
import dev.tyto.job.wire.Sent;
import dev.tyto.schemas.feed.SettingsChange;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.KeyedTwoInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

/** The cut, under changes of settings. */
class ChangedSettingsTest {
  private static final int CPI = Chunks.CPI;
  private static final int CPIS = 12;
  private static final long ROOM_BYTES = 1 << 24;
  private static final Map<String, String> LONGER = Map.of("cpi", "0.1");
  private static final Sent AT_THREE = change(0, "a", 3 * CPI, LONGER);

  @Test
  void aChangeHoldsFromItsCpiHoweverEarlyItComes() throws Exception {
    for (int sentFirst = 0; sentFirst <= 4; sentFirst++) {
      try (var cut = Harnesses.cut(List::of, ROOM_BYTES, null)) {
        send(cut, "a", 0, sentFirst, 0);
        cut.processElement2(AT_THREE, 0);
        send(cut, "a", sentFirst, CPIS, 0);
        assertThat(cuts(cut))
            .containsExactly(
                "0+1 {}", "1+1 {}", "2+1 {}", "4+2 {cpi=0.1}", "6+2 {cpi=0.1}", "8+2 {cpi=0.1}");
        assertThat(Harnesses.rejectReasons(cut)).isEmpty();
      }
    }
  }

  @Test
  void aReplayThatOvertakesTheChangeGivesTheSameCuts() throws Exception {
    OperatorSubtaskState before;
    OperatorSubtaskState after;
    List<String> undisturbed;
    try (var cut = Harnesses.cut(List::of, ROOM_BYTES, null)) {
      send(cut, "a", 0, 1, 0);
      before = cut.snapshot(1, 0);
      cut.processElement2(AT_THREE, 0);
      after = cut.snapshot(2, 0);
      send(cut, "a", 1, CPIS, 0);
      undisturbed = cuts(cut);
    }
    try (var fromLog = Harnesses.cut(() -> List.of(AT_THREE), ROOM_BYTES, before);
        var fromState = Harnesses.cut(List::of, ROOM_BYTES, after)) {
      send(fromLog, "a", 1, CPIS, 0);
      fromLog.processElement2(AT_THREE, 0);
      send(fromState, "a", 1, CPIS, 0);
      assertThat(cuts(fromLog))
          .isEqualTo(cuts(fromState))
          .isEqualTo(undisturbed)
          .contains("4+2 {cpi=0.1}");
    }
  }

  @Test
  void anotherStreamHasTheChangeIfItReachedTheBrokerLater() throws Exception {
    try (var cut = Harnesses.cut(() -> List.of(AT_THREE), ROOM_BYTES, null)) {
      send(cut, "earlier", 0, 2, 999);
      assertThat(cuts(cut)).containsExactly("0+1 {}");
      send(cut, "later", 0, 3, 1000);
      assertThat(cuts(cut)).endsWith("0+2 {cpi=0.1}");
    }
  }

  @Test
  void aChangeThatComesLateHoldsFromTheNextCpiAndIsToldOf() throws Exception {
    try (var cut = Harnesses.cut(List::of, ROOM_BYTES, null)) {
      send(cut, "a", 0, 7, 0);
      cut.processElement2(AT_THREE, 0);
      send(cut, "a", 7, CPIS, 0);
      assertThat(cuts(cut)).endsWith("5+1 {}", "6+2 {cpi=0.1}", "8+2 {cpi=0.1}");
      assertThat(Harnesses.rejectReasons(cut)).singleElement().asString().contains("after its CPI");
    }
  }

  @Test
  void aBadChangeIsRejectedAndTheCpisGoOn() throws Exception {
    byte[] garbage = {1, 2, 3};
    try (var cut = Harnesses.cut(List::of, ROOM_BYTES, null)) {
      cut.processElement2(
          new Sent("settings", 0, 0, 0, "roof", Overrides.NONE, ByteBuffer.wrap(garbage)), 0);
      cut.processElement2(change(1, "a", 0, Map.of("cpi", "soon")), 0);
      cut.processElement2(change(2, "a", 0, Map.of("blocks", "16")), 0);
      cut.processElement2(change(3, "a", 0, Map.of("samples-from", "shed")), 0);
      cut.processElement2(change(4, "a", 0, Map.of("channel-offset", "1MHz")), 0);
      send(cut, "a", 0, 3, 0);
      assertThat(cuts(cut)).containsExactly("0+1 {}", "1+1 {}");
      assertThat(Harnesses.rejectReasons(cut))
          .hasSize(5)
          .last()
          .asString()
          .contains("lies outside");
    }
  }

  private static Sent change(long offset, String stream, long sample, Map<String, String> keys) {
    byte[] value = new SettingsChange("roof", 0, 0, stream, sample, keys).value();
    return new Sent("settings", 0, offset, 1000, "roof", Overrides.NONE, ByteBuffer.wrap(value));
  }

  private static void send(
      KeyedTwoInputStreamOperatorTestHarness<String, Arrival, Sent, Fragment> cut,
      String stream,
      int from,
      int to,
      long millis)
      throws Exception {
    for (long cpi = from; cpi < to; cpi++) {
      for (Channel channel : Channel.values()) {
        ByteBuffer bytes =
            Chunks.arrival(channel, Chunks.of("roof", stream, channel, cpi * CPI, CPI)).bytes();
        cut.processElement1(new Arrival(channel, "iq", 0, 0, millis, "roof", bytes), 0);
      }
    }
  }

  /** Each cut's start and length, in the first CPIs, and its overrides. */
  private static List<String> cuts(
      KeyedTwoInputStreamOperatorTestHarness<String, Arrival, Sent, Fragment> cut) {
    return cut.extractOutputValues().stream()
        .map(
            part ->
                "%s+%s %s"
                    .formatted(
                        part.cut().span().firstSample() / CPI,
                        part.cut().span().sampleCount() / CPI,
                        part.overrides().keys()))
        .toList();
  }
}
