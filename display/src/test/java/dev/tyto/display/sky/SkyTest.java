package dev.tyto.display.sky;

import static dev.tyto.display.Records.START;
import static dev.tyto.display.Records.map;
import static dev.tyto.display.Records.report;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import dev.tyto.schemas.NetworkReport;
import dev.tyto.schemas.codec.BadRecordException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SkyTest {
  private final Sky sky = new Sky();

  @Test
  void aMapIsShownWithItsOwnReportWhicheverRunsAhead() {
    IntStream.range(0, 300).forEach(cpi -> sky.add(map("a", cpi, 0)));
    sky.add(report("a", 200), 0, true);
    assertThat(receiver().now().frame()).isEqualTo(new Frame(report("a", 200), map("a", 200, 0)));

    IntStream.range(201, 700).forEach(cpi -> sky.add(report("a", cpi), 0, true));
    sky.add(map("a", 400, 0));
    assertThat(receiver().now().frame()).isEqualTo(new Frame(report("a", 400), map("a", 400, 0)));
  }

  @Test
  void aRepeatedReportCountsOnceAndARecalledOneNotAtAll() {
    sky.add(report("a", 0), 0, false);
    IntStream.of(1, 2, 1, 2, 3).forEach(cpi -> sky.add(report("a", cpi), 0, true));
    assertThat(receiver().tally().cpis("ok")).isEqualTo(3);
    assertThat(receiver().past(0).moments()).hasSize(4);
    assertThat(receiver().past(3).moments()).containsExactly(Moment.of(report("a", 3)));
  }

  @Test
  void historyIsBoundedInTimeAndInDetections() {
    IntStream.range(0, 2000).forEach(cpi -> sky.add(report("a", cpi), 0, true));
    assertThat(receiver().past(0).moments()).hasSize((int) (History.SPAN_MILLIS / 500) + 1);

    for (int cpi = 2000; cpi < 2600; cpi++) {
      CpiReport crowded = report("a", cpi);
      crowded.setDetections(Collections.nCopies(199, crowded.getDetections().get(0)));
      sky.add(crowded, 0, true);
    }
    assertThat(receiver().past(0).moments()).hasSize(History.MAX_WEIGHT / 200);
  }

  @Test
  void aReplayStartsTheHistoryAfresh() {
    IntStream.range(0, 9).forEach(cpi -> sky.add(report("a", cpi), 0, true));
    String epoch = receiver().now().epoch();
    sky.add(CpiReport.newBuilder(report("a", 0)).setStream("again").build(), 0, true);
    assertThat(receiver().now().epoch()).isNotEqualTo(epoch);
    assertThat(receiver().past(0).moments()).hasSize(1);
  }

  @Test
  void aSilentReceiverKeepsItsPlaceForADayHoweverManyCome() {
    long now = START.toEpochMilli();
    sky.add(report("a", 0), now, true);
    for (int i = 0; i < Roster.MAX_RECEIVERS; i++) {
      sky.add(report("r" + i, 0), now + Roster.FORGET_MILLIS, true);
    }
    assertThat(sky.receivers()).hasSize(Roster.MAX_RECEIVERS).containsKey("a");
    assertThat(sky.leftOut()).isEqualTo(1);

    sky.add(report("late", 0), now + 2 * Roster.FORGET_MILLIS, true);
    assertThat(sky.receivers()).containsKeys("late", "r0").doesNotContainKey("a");
  }

  @Test
  void mapsAreKeptWithinABudgetAndForWhoeverIsLookedAt() {
    long budget = 4 << 20;
    Sky crowded = new Sky(budget);
    for (int cpi = 0; cpi < 3; cpi++) {
      for (int i = 0; i < 1000; i++) {
        CpiReport busy = report("r" + i, cpi);
        busy.setDetections(Collections.nCopies(100, busy.getDetections().get(0)));
        MapImage map = map("r" + i, cpi, 0);
        map.setRangeBins(10_000);
        map.setLevels(ByteBuffer.allocate(30_000));
        crowded.add(busy, 0, true);
        crowded.add(map);
        if (cpi > 0) {
          crowded.look("r7");
        }
      }
    }

    Collection<Receiver> all = crowded.receivers().values();
    assertThat(all).hasSize(1000).allMatch(one -> one.tally().cpis("ok") == 3);
    assertThat(all.stream().mapToLong(Receiver::detailBytes).sum()).isBetween(budget / 2, budget);
    assertThat(all.stream().filter(one -> one.maxHold().isPresent())).hasSizeBetween(10, 27);
    assertThat(crowded.receivers().get("r7").past(0).moments()).hasSize(2);
    assertThat(crowded.receivers().get("r7").now().frame().map().getCpi()).isEqualTo(2);
    assertThat(crowded.receivers().get("r8").now().report().getDetections()).hasSize(Receiver.FEW);
  }

  @Test
  void receiversThatHaveGoneKeepTheirMetricsButFewKeepTheirHistory() {
    for (int minute = 1; minute <= 60; minute++) {
      sky.add(report("r" + minute, 0), minute * 60_000L, true);
    }
    assertThat(sky.receivers().values())
        .hasSize(60)
        .filteredOn(receiver -> receiver.detailBytes() > 0)
        .hasSize(Roster.KEPT_IN_SILENCE + 6);
  }

  @Test
  void aLongerCpiIsNoRepeatThoughItsNumberIsLower() {
    sky.add(report("a", 9), 0, true);
    sky.add(CpiReport.newBuilder(report("a", 10)).setCpi(5).build(), 0, true);
    assertThat(receiver().tally().cpis("ok")).isEqualTo(2);
  }

  @Test
  void aThousandNetworksAreAllKept() {
    for (int i = 0; i < 1000; i++) {
      sky.airspace().add(new NetworkReport("n" + i, START, List.of(), List.of()), 0);
    }
    assertThat(sky.airspace().pictures(0)).hasSize(1000);
  }

  @Test
  void maxHoldKeepsPeaksForAMinuteAndFollowsAShiftedGrid() {
    sky.add(map("a", 0, 1));
    sky.add(MapImage.newBuilder(map("a", 60, 5)).setFirstRangeM(10.9e3).build());
    assertThat(held()).containsExactly(0, 96, 0, 0, 0, 0, 96, 0, 0, 0, 0, 0);

    sky.add(map("a", 125, 11));
    assertThat(held()).containsExactly(0, 0, 0, 0, 0, 0, 96, 0, 0, 0, 0, 96);

    sky.add(MapImage.newBuilder(map("a", 126, 0)).setFrequencyHz(200e6).build());
    assertThat(held()).containsExactly(96, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  }

  @Test
  void refusesAMapWhoseLevelsDoNotFillIt() {
    MapImage map = MapImage.newBuilder(map("a", 0, 0)).setRangeBins(5).build();
    assertThatThrownBy(() -> sky.add(map)).isInstanceOf(BadRecordException.class);
  }

  private byte[] held() {
    MapImage map = receiver().maxHold().orElseThrow();
    byte[] levels = new byte[12];
    map.getLevels().get(levels);
    return levels;
  }

  private Receiver receiver() {
    return sky.receivers().get("a");
  }
}
