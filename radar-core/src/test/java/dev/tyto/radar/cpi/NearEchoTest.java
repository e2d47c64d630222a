package dev.tyto.radar.cpi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.estimate.EchoEstimator;
import dev.tyto.radar.estimate.WarmStart;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NearEchoTest {
  @ParameterizedTest
  @ValueSource(doubles = {1.5, 2.3, 2.6, 3.4})
  void aStrongEchoNearZeroRangeIsNotTakenForAPairAsTheCpisAddUp(double cells) {
    double rangeM = 1200 * cells;
    Scene scene =
        Preset.OFDM
            .scene(1)
            .with(new Scene.Antenna(30, -20, 2e3), new Scene.Antenna(25, 0, 15e3))
            .with(List.of(new Scene.Aircraft(rangeM, 120, 0, 57)));
    RadarSettings settings = Windows.settings(scene, Waveform.OFDM, 0.0048);
    Scanner scanner = new Scanner();
    EchoEstimator estimator = new EchoEstimator();
    WarmStart last = WarmStart.COLD;
    int near = 0;

    for (CpiWindow window : Windows.first(scene, settings, 60)) {
      Scan scan = scanner.scan(window, settings);
      var estimate =
          estimator.estimate(scan.regions(), null, scan.frequencyHz(), scan.centreSeconds(), last);
      last = estimate.next();
      near +=
          (int)
              estimate.detections().stream()
                  .filter(echo -> Math.abs(echo.rangeM() - rangeM) < 1000)
                  .count();
    }

    assertThat(near).isBetween(60, 62);
  }
}
