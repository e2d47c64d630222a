package dev.tyto.io.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LatenessTest {
  @Test
  void aSlowCrystalIsNoLossEvenAfterADay() {
    assertThat(warningsAt(1 - 100e-6, 86_400)).isEmpty();
  }

  @Test
  void aSteadyLossIsToldEachTimeItDoubles() {
    assertThat(warningsAt(0.9, 200))
        .hasSize(3)
        .first()
        .asString()
        .startsWith("27.9 s of samples have come in 31.0 s");
  }

  private static List<String> warningsAt(double share, int seconds) {
    List<String> warnings = new ArrayList<>();
    Lateness lateness = new Lateness(warnings::add);
    for (int clock = 0; clock < seconds; clock++) {
      lateness.check(share * clock, clock);
    }
    return warnings;
  }
}
