package dev.tyto.radar.cpi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.domain.Quality;
import dev.tyto.radar.estimate.EchoEstimator;
import dev.tyto.radar.estimate.WarmStart;
import dev.tyto.radar.map.MapRate;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import java.util.List;

/** A simulated CPI through both stages. */
record Outcome(Scan scan, List<Detection> detections, List<Aircraft> truth) {
  /** What the direct path's own position may be off by, which the fit does not know of. */
  private static final double ORIGIN_CELLS = 0.02;

  private static final double BOUNDS = 7;

  static Outcome of(Scene scene, RadarSettings settings) {
    return of(scene, Windows.first(scene, settings), settings);
  }

  static Outcome of(Scene scene, CpiWindow window, RadarSettings settings) {
    Scan scan = new Scanner(MapRate.ALL).scan(window, settings);
    double centre = scan.centreSeconds();
    return new Outcome(
        scan,
        new EchoEstimator()
            .estimate(scan.regions(), scan.manifold(), scan.frequencyHz(), centre, WarmStart.COLD)
            .detections(),
        scene.truthAt(centre));
  }

  /**
   * Each aircraft is found once, within so many times the Cramér-Rao bound, and nothing else. An
   * error of 1.4 times the bound passes 7 once in a million times.
   */
  Outcome assertFindsTheAircraft() {
    assertThat(scan.noLockReason()).isNull();
    Quality quality = scan.quality();
    for (Aircraft aircraft : truth) {
      double snr =
          Levels.power(aircraft.snrPerSecondDb()) * scan.sampleCount() / scan.sampleRateHz();
      double cells = BOUNDS * Math.sqrt(6 / snr) / (2 * Math.PI) + ORIGIN_CELLS;
      assertThat(detections)
          .as("%s in %s, %s", aircraft, scan.mode(), quality)
          .anyMatch(
              found ->
                  Math.abs(found.rangeM() - aircraft.rangeM()) < cells * quality.rangeCellM()
                      && Math.abs(found.rangeRateMps() - aircraft.rangeRateMps())
                          < cells * quality.rateCellMps());
    }
    assertThat(detections).hasSameSizeAs(truth);
    return this;
  }
}
