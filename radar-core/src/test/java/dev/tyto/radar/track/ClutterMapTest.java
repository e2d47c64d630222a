package dev.tyto.radar.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.domain.Detection;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClutterMapTest {
  /** Of the 3 × 3 bins, in m and m/s. */
  private static final double AREA = 1500 * 75;

  private static final double MEMORY = 0.975;

  @Test
  void aPlaceCountsThePlotsInTheBinsRoundItAndForgetsOlderOnes() {
    ClutterMap map =
        ClutterMap.EMPTY
            .then(List.of(plot(5400, 10), plot(4600, -10), plot(5200, 60), plot(5400, 10)))
            .then(List.of(plot(6100, 10), plot(5900, 30), plot(100, 0), plot(5400, 10)));

    assertThat(AREA * map.density(5250, 5, 0))
        .isCloseTo((3 * MEMORY + 2) / (MEMORY + 1), within(1e-6));
    assertThat(map.density(9000, 5, 0)).isZero();
  }

  @Test
  void aBinIsDroppedOnceItsCountIsUnderATenth() {
    ClutterMap map = ClutterMap.EMPTY.then(List.of(plot(5400, 10)));
    for (int cpi = 0; cpi < 90; cpi++) {
      map = map.then(List.of());
    }

    assertThat(map.density(5400, 10, 0)).isPositive();
    assertThat(map.then(List.of()).bytes()).isEqualTo(ClutterMap.EMPTY.bytes());
  }

  @Test
  void itIsReadAsItWasWrittenAndRefusedIfCutShort() {
    ClutterMap map = ClutterMap.EMPTY.then(List.of(plot(5400, 10), plot(300, -200)));
    ByteBuffer bytes = ByteBuffer.allocate(map.bytes());
    map.write(bytes);

    assertThat(ClutterMap.read(bytes.flip()).density(300, -200, 0)).isEqualTo(1 / AREA);
    assertThatExceptionOfType(BufferUnderflowException.class)
        .isThrownBy(() -> ClutterMap.read(bytes.flip().limit(map.bytes() - 1)));
  }

  private static Plot plot(double rangeM, double rateMps) {
    Detection echo = new Detection(rangeM, rateMps, 0, 20, 1, 1, 0, 0.0, null, null);
    return new Plot(rangeM, rateMps, echo, Spread.NONE, Spread.NONE, List.of());
  }
}
