package dev.tyto.radar.cpi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.estimate.Detection;
import dev.tyto.radar.estimate.EchoEstimator;
import dev.tyto.radar.estimate.WarmStart;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import java.util.List;

/** A simulated CPI through both stages. */
record Outcome(Scan scan, List<Detection> detections, List<Aircraft> truth) {
  /** What the direct path's own position may be off by, which the fit does not know of. */
  private static final double ORIGIN_CELLS = 0.02;

  static Outcome of(Scene scene, RadarSettings settings) {
    return of(scene, Windows.first(scene, settings), settings);
  }

  static Outcome of(Scene scene, CpiWindow window, RadarSettings settings) {
    Scan scan = new Scanner().scan(window, settings);
    double centre = (scan.firstSample() + scan.sampleCount() / 2.0) / scan.sampleRateHz();
    return new Outcome(
        scan,
        new EchoEstimator()
            .estimate(scan.regions(), scan.frequencyHz(), centre, WarmStart.COLD)
            .detections(),
        scene.truthAt(centre));
  }

  /**
   * Each aircraft is found once, within five of its stated standard deviations, and nothing else.
   */
  Outcome assertFindsTheAircraft() {
    assertThat(scan.noLockReason()).isNull();
    Quality quality = scan.quality();
    for (Aircraft aircraft : truth) {
      assertThat(detections)
          .as("%s in %s, %s", aircraft, scan.mode(), quality)
          .anyMatch(
              found ->
                  Math.abs(found.rangeM() - aircraft.rangeM())
                          < 5 * found.rangeStdM() + ORIGIN_CELLS * quality.rangeCellM()
                      && Math.abs(found.rangeRateMps() - aircraft.rangeRateMps())
                          < 5 * found.rangeRateStdMps() + ORIGIN_CELLS * quality.rateCellMps());
    }
    assertThat(detections).hasSameSizeAs(truth);
    return this;
  }
}
