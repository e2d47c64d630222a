package dev.tyto.radar.locate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.locate.geometry.Sites;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SequencerTest {
  private static final Sites SITES =
      new Sites(new Place(0, 0, 0), List.of(new Place(0, 0.1, 0)), List.of("", ""));
  private static final double YEAR = 3e7;

  private final Sequencer sequencer = new Sequencer();
  private final List<Dwell> released = new ArrayList<>();

  @Test
  void receiversOfUnlikeLatencyComeOutInTheOrderOfCapture() {
    for (int now = 0; now < 30; now++) {
      arrive("a", now, now);
      arrive("b", now - 0.5, now);
      if (now >= 4) {
        arrive("c", now - 3.8, now);
      }
    }

    assertThat(released).isSortedAccordingTo(Comparator.comparingLong(Dwell::micros));
    assertThat(released).filteredOn(each -> each.receiver().equals("c")).hasSize(26);
  }

  @Test
  void aReceiverThatGoesDownIsWaitedForOnlyOnce() {
    for (int now = 0; now < 30; now++) {
      arrive("a", now, now);
      arrive("b", now, now);
      if (now < 10) {
        arrive("c", now, now);
      }
      assertThat(now - lastSeconds())
          .isLessThanOrEqualTo(now < 16 ? Sequencer.MAX_WAIT_SECONDS : 0);
    }
  }

  @Test
  void aBacklogHoldsNobodyUpAndItsReceiverRejoins() {
    for (int now = 0; now < 100; now++) {
      arrive("a", now, now);
      arrive("b", now, now);
      for (int old = 10 * (now - 72);
          now >= 72 && old < Math.min(now + 1, 10 * (now - 71));
          old++) {
        arrive("c", old, now);
      }
      if (now > 80) {
        arrive("c", now, now);
      }
      assertThat(now < 5 ? 0 : now - lastSeconds()).isLessThanOrEqualTo(Sequencer.MAX_WAIT_SECONDS);
    }

    assertThat(released).isSortedAccordingTo(Comparator.comparingLong(Dwell::micros));
    assertThat(sequencer.unused("c")).isGreaterThan(70);
    assertThat(released.get(released.size() - 1).receiver()).isEqualTo("c");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-YEAR, YEAR})
  void aClockThatIsAYearOutCostsOnlyItsOwnReports(double error) {
    for (int now = 0; now < 100; now++) {
      arrive("c", now + error, now);
      arrive("a", now, now);
      arrive("b", now, now);
    }

    assertThat(lastSeconds()).isEqualTo(99);
    assertThat(sequencer.unused("a") + sequencer.unused("b")).isZero();
    assertThat(sequencer.unused("c")).isGreaterThan(30);
  }

  @Test
  void aRecordingThatIsSentAgainIsTakenAgain() {
    for (int now = 0; now < 40; now++) {
      for (String receiver : List.of("a", "b", "c")) {
        arrive(receiver, now % 20, now);
      }
    }

    assertThat(released).filteredOn(each -> each.micros() == 10 * Micros.SECOND).hasSize(6);
  }

  private void arrive(String receiver, double capturedSeconds, double arrivedSeconds) {
    Dwell dwell =
        new Dwell(
            receiver, SITES, Math.round(capturedSeconds * 1e6), 1, true, 0, List.of(), List.of());
    sequencer.add(dwell, Math.round(arrivedSeconds * 1e6), Set.of("a", "b", "c"), released::add);
  }

  private double lastSeconds() {
    return released.get(released.size() - 1).micros() / 1e6;
  }
}
