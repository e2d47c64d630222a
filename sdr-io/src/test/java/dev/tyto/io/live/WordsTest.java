package dev.tyto.io.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tyto.io.source.Contexts;
import dev.tyto.io.source.InputException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gains and addresses, as people write them. */
@Timeout(60)
class WordsTest {
  @Test
  void aGainIsForAllChannelsOrForEachAndMayNameStages() {
    assertThat(gains("20,7 dB")).containsExactly(Map.of("", 20.7), Map.of("", 20.7));
    assertThat(gains("20 / -3.5")).containsExactly(Map.of("", 20.0), Map.of("", -3.5));
    assertThat(gains("IFGR=40,RFGR=4/IFGR = 30dB RFGR=2"))
        .containsExactly(Map.of("IFGR", 40.0, "RFGR", 4.0), Map.of("IFGR", 30.0, "RFGR", 2.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "", "20,35", "20 35", "1/2/3", "20/", "2000", "LNA=", "1.2.3"})
  void aGainThatIsUnclearIsRefused(String text) {
    assertThatThrownBy(() -> gains(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("20/35");
  }

  @Test
  void mangledWordsAreReadSensiblyOrRefusedInOneLine() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 5000; i++) {
      try {
        assertThat(gains(Contexts.mangled("LNA=20.5,VGA=8dB/30", random)))
            .hasSize(2)
            .allSatisfy(
                stages ->
                    assertThat(stages.values()).isNotEmpty().allMatch(db -> Math.abs(db) < 1000));
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).startsWith("--gain").hasLineCount(1);
      }
      String text =
          Contexts.mangled(i % 2 == 0 ? "zmq://roof.example:5555" : "zmq://[::1]:5555", random);
      try {
        assertThat(
                Address.parse(
                        text,
                        "zmq",
                        Address.NO_PORT,
                        Contexts.of(text, null, unused -> {}).notation())
                    .port())
            .isBetween(1, 65_535);
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).endsWith("is not zmq://HOST:PORT.").hasLineCount(1);
      }
    }
  }

  private static List<Map<String, Double>> gains(String text) {
    return Gains.of(Contexts.of("radio", text, unused -> {}), 2);
  }
}
