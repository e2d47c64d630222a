package dev.tyto.radar.cpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.settings.Estimator;
import dev.tyto.radar.settings.OfdmLayout;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.radar.settings.Waveform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowPlanTest {
  private static final OfdmLayout PAPER = new OfdmLayout(64, 50, 32, Constellation.QPSK);

  @Test
  void blocksGiveTheCpiAndTheMarginHoldsTheSkewAndABlock() {
    WindowPlan plan =
        WindowPlan.of(
            new RadarSettings(
                Waveform.OFDM, null, 16, null, null, 500, Estimator.REGIONS, 0, false, PAPER, null),
            320e3);
    assertThat(plan.cpiSamples()).isEqualTo(16 * 96);
    assertThat(plan.marginSamples()).isGreaterThanOrEqualTo(500 + 96);
    assertThat(plan.windowStart(0)).isZero();
    assertThat(plan.windowEnd(2) - plan.windowStart(2))
        .isEqualTo(16 * 96 + 2L * plan.marginSamples());
  }

  @ParameterizedTest
  @CsvSource({
    "DVB_T, 2.4e6, 0.25,      ,   0, REGIONS,   only a slice",
    "DAB,   2.4e6, 0.25,      , 7e5, REGIONS,   only a slice",
    "ANY,   2.4e6, 0.25,      , 2e6, REGIONS,   outside a capture",
    "AUTO,  2.4e6, 1e-3,      ,   0, REGIONS,   too short",
    "AUTO,   10e6,   60,      ,   0, REGIONS,   over the limit",
    "ANY,   2.4e6, 0.01,   1e6,   0, REGIONS,   quarter of the CPI",
    "DVB_T,  10e6, 0.25,      ,   0, WHOLE_CPI, far more",
    "OFDM,  320e3, 0.25,      ,   0, WHOLE_CPI, fewer --blocks"
  })
  void settingsThatCannotWorkAreRefusedWithTheReason(
      Waveform waveform,
      double rate,
      double seconds,
      Double rangeM,
      double offsetHz,
      Estimator estimator,
      String reason) {
    RadarSettings settings =
        new RadarSettings(
            waveform,
            seconds,
            null,
            rangeM,
            null,
            null,
            estimator,
            offsetHz,
            false,
            waveform == Waveform.OFDM ? PAPER : null,
            null);
    assertThatThrownBy(() -> WindowPlan.of(settings, rate))
        .isInstanceOf(SettingsException.class)
        .hasMessageContaining(reason);
  }
}
