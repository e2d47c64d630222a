package dev.tyto.radar.cpi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.domain.Quality;
import dev.tyto.radar.estimate.EchoEstimator;
import dev.tyto.radar.estimate.WarmStart;
import dev.tyto.radar.map.MapRate;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import dev.tyto.radar.track.Look;
import dev.tyto.radar.track.Track;
import dev.tyto.radar.track.Tracker;
import java.util.ArrayList;
import java.util.List;

/** Several simulated CPIs through the scan, the estimate and the tracker. */
record Watch(List<Outcome> cpis, List<List<Track>> tracks) {

  static Watch of(Scene scene, Waveform waveform, double cpiSeconds, int count) {
    RadarSettings settings = Windows.settings(scene, waveform, cpiSeconds);
    Scanner scanner = new Scanner(MapRate.ALL);
    EchoEstimator estimator = new EchoEstimator();
    WarmStart start = WarmStart.COLD;
    Tracker tracker = Tracker.EMPTY;
    Watch watch = new Watch(new ArrayList<>(), new ArrayList<>());
    for (CpiWindow window : Windows.first(scene, settings, count)) {
      Scan scan = scanner.scan(window, settings);
      if (scan.noLockReason() != null) {
        continue;
      }
      double centre = scan.centreSeconds();
      var estimate =
          estimator.estimate(scan.regions(), scan.manifold(), scan.frequencyHz(), centre, start);
      start = estimate.next();
      Quality quality = scan.quality();
      tracker =
          tracker.look(
              new Look(
                  Math.round(centre * 1e6),
                  cpiSeconds,
                  estimate.detections(),
                  scan.candidates(),
                  quality.rangeCellM() * quality.rateCellMps(),
                  3 * quality.rateCellMps()));
      watch.cpis.add(new Outcome(scan, estimate.detections(), scene.truthAt(centre)));
      watch.tracks.add(tracker.tracks());
    }
    return watch;
  }

  List<Track> lastTracks() {
    return tracks.get(tracks.size() - 1);
  }

  /** Each aircraft ends under a track, and there has never been another. */
  Watch assertOneTrackEach() {
    Outcome last = cpis.get(cpis.size() - 1);
    Quality quality = last.scan().quality();
    for (Aircraft aircraft : last.truth()) {
      assertThat(lastTracks())
          .as("%s", aircraft)
          .anyMatch(
              track ->
                  Math.abs(track.state().rangeM() - aircraft.rangeM())
                          < quality.rangeCellM() + aircraft.airframe().lengthM()
                      && Math.abs(track.state().rangeRateMps() - aircraft.rangeRateMps())
                          < quality.rateCellMps());
    }
    assertThat(tracks.stream().flatMap(List::stream).map(Track::id).distinct())
        .hasSameSizeAs(last.truth());
    return this;
  }
}
