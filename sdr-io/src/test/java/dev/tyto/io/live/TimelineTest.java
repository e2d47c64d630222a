package dev.tyto.io.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.io.live.Radio.Burst;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private final List<String> warnings = new ArrayList<>();
  private final Timeline timeline = new Timeline(1000, Instant.EPOCH, warnings::add);

  @Test
  void aLossIsTakenFromTheReceiversCountOrElseFromTheClock() {
    assertThat(timeline.place(burst(5000, false), 0.1)).isZero();
    assertThat(timeline.place(burst(5130, false), 0.9)).as("a jump").isEqualTo(130);
    assertThat(timeline.place(burst(5230, true), 1.0)).as("an overflow").isEqualTo(900);
    assertThat(timeline.place(burst(0, false), 2.0)).as("a restart").isEqualTo(1900);
    assertThat(timeline.place(burst(1L << 50, false), 3.0)).as("a wild count").isEqualTo(2900);
    timeline.interrupt();
    assertThat(timeline.place(burst((1L << 50) + 100, false), 3.0))
        .as("never none")
        .isEqualTo(3001);
  }

  @Test
  void timesFollowTheClockThroughADayOfACrystalThatIs50PpmSlow() {
    SplittableRandom jitter = new SplittableRandom(1);
    long bursts = 864_000;
    for (long n = 0; n < bursts; n++) {
      timeline.place(burst(100 * n, false), (n + 1) * 0.1 * (1 + 50e-6) + jitter.nextDouble(0.03));
    }

    assertThat(timeline.timeAt(100 * bursts))
        .isCloseTo(Instant.ofEpochMilli(86_404_320), within(5, ChronoUnit.MILLIS));
    assertThat(warnings).isEmpty();
  }

  @Test
  void samplesThatComeTooSlowlyAreWarnedOf() {
    for (long n = 0; n < 600; n++) {
      timeline.place(burst(100 * n, false), (n + 1) * 0.117);
    }

    assertThat(warnings).first().asString().contains("--rate is too high");
  }

  private static Burst burst(long index, boolean afterLoss) {
    return new Burst(index, afterLoss, 100, List.of());
  }
}
