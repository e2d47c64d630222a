package dev.tyto.radar.region;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.clutter.GridModel;
import dev.tyto.radar.detect.Peak;
import dev.tyto.radar.detect.PeakFinder;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeakPickerTest {
  private static final double NOISE = 7;

  private final PeakPicker picker =
      new PeakPicker(
          new GridModel(200, 120, 6e8).grid(new Random(1)), new float[1], 2, 20, peak -> peak);

  /** An echo with an SNR of 800 has a sidelobe of 4 there, and one of 80,000 has one of 400. */
  @ParameterizedTest
  @CsvSource({"800, 20, 1", "800, 30, 2", "80000, 1500, 1", "80000, 1700, 2", "40, 20, 2"})
  void aPeakThatASidelobeAndNoiseExplainWaits(double strong, double weak, int seeds) {
    assertThat(picker.seed(List.of(), List.of(found(50, strong), found(54.5, weak))))
        .hasSize(seeds);
  }

  private static PeakFinder.Found found(double delay, double snr) {
    return new PeakFinder.Found(new Peak(30, delay, 0, snr), NOISE * snr);
  }
}
