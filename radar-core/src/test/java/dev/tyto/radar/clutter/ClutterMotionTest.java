package dev.tyto.radar.clutter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.domain.Detection;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClutterMotionTest {

  @ParameterizedTest
  @CsvSource({"600e6, 0.25, 223, 5.4", "600e6, 2.5, 2232, 2.7", "222e6, 0.25, 198, 9.2"})
  void theBlindZoneIsAsTheManualSays(double frequencyHz, double seconds, int blocks, double mps) {
    double cellMps = Detection.LIGHT_MPS / frequencyHz / seconds;
    assertThat(ClutterMotion.staticCells(frequencyHz, seconds, blocks) * cellMps)
        .isCloseTo(mps, within(0.05));
  }
}
