package dev.tyto.radar.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.domain.Detection;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackerTest {
  private static final long SECOND = 1_000_000;

  @ParameterizedTest
  @CsvSource({"1, 0.5, 1", "2, 0.5, 1", "3, 0.5, 1", "4, 0.25, 1", "5, 1, 1", "6, 0.1, 3"})
  void followsTenAircraftThroughACrossingAndMisses(long seed, double cpiSeconds, double noise) {
    Traffic traffic = new Traffic(seed, noise);
    Tracker tracker = Tracker.EMPTY;
    Map<Long, Integer> aircraftOf = new HashMap<>();
    Set<Long> swapped = new HashSet<>();
    int cpis = (int) (Traffic.SECONDS / cpiSeconds);
    int covered = 0;
    for (int cpi = 0; cpi < cpis; cpi++) {
      double t = cpi * cpiSeconds;
      tracker = tracker.look(look(Math.round(t * SECOND), cpiSeconds, traffic.detections(t)));
      Set<Integer> followed = new HashSet<>();
      for (Track track : tracker.tracks()) {
        // A track belongs for life to the aircraft at which it was confirmed.
        int own = aircraftOf.computeIfAbsent(track.id(), id -> aircraftAt(track, traffic, t));
        if (own >= 0 && isAt(track, traffic, own, t)) {
          followed.add(own);
        } else if (aircraftAt(track, traffic, t) >= 0) {
          swapped.add(track.id());
        }
      }
      covered += followed.size();
    }

    double coverage = covered / (double) (cpis * traffic.size());
    // A second track on an aircraft counts as false too.
    int falseTracks = aircraftOf.size() - traffic.size();
    System.out.printf(
        "seed %d, CPI %.2f s: coverage %.3f, swaps %d, false tracks %d%n",
        seed, cpiSeconds, coverage, swapped.size(), falseTracks);
    assertThat(coverage).isGreaterThanOrEqualTo(0.95);
    assertThat(swapped).isEmpty();
    assertThat(falseTracks).isBetween(0, 1);
  }

  @Test
  void aRestartFromItsBytesChangesNothing() {
    Traffic traffic = new Traffic(7, 1);
    Tracker steady = Tracker.EMPTY;
    Tracker restarted = Tracker.EMPTY;
    for (int t = 0; t < Traffic.SECONDS; t++) {
      List<Detection> detections = traffic.detections(t);
      steady = steady.look(look(t * SECOND, 1, detections));
      restarted = Tracker.fromBytes(restarted.toBytes()).look(look(t * SECOND, 1, detections));
    }
    assertThat(restarted.tracks()).hasSize(10);
    assertThat(restarted.toBytes()).isEqualTo(steady.toBytes());
  }

  @Test
  void readsTheFirstFormatAndNamesALaterOne() {
    String motion =
        "40c3880000000000 c059000000000000 0000000000000000 4010000000000000 0000000000000000"
            + " 0000000000000000 3ff0000000000000 0000000000000000 3ff0000000000000";
    String saved =
        "01 0000000000000007 00000000000f4240 0000000000000007"
            + motion.repeat(2)
            + "3fe0000000000000 0000000000000000 00000000000f4240 0000000000000003 00000000"
            + "4034000000000000 00000000";
    byte[] bytes = HexFormat.of().parseHex(saved.replace(" ", ""));

    Track track = Tracker.fromBytes(bytes).look(look(2 * SECOND, 1, echoAt(1))).tracks().get(0);

    assertThat(track.id()).isEqualTo(7);
    assertThat(track.hits()).isEqualTo(4);
    assertThat(track.state().rangeM()).isCloseTo(9900, within(1e-6));
    bytes[0] = 3;
    assertThatThrownBy(() -> Tracker.fromBytes(bytes)).hasMessageContaining("later release");
  }

  @Test
  void confirmsOnThreeHitsUnlessThreeMissesPartThem() {
    assertThat(after(0, 1).tracks()).isEmpty();
    assertThat(after(0, 2, 4).tracks()).hasSize(1);
    assertThat(after(0, 2, 6).tracks()).isEmpty();
  }

  @Test
  void keepsItsIdThroughAFadeAndEndsAfterALongerOne() {
    assertThat(after(0, 1, 2, 8).tracks()).extracting(Track::id).containsExactly(1L);
    assertThat(after(0, 1, 2, 10, 11, 12).tracks()).extracting(Track::id).containsExactly(2L);
  }

  @Test
  void keepsItsIdThroughAnOutageButNotForEver() {
    Tracker tracker = after(0, 1, 2);
    for (int t = 3; t < 18; t++) {
      tracker = tracker.blink(t * SECOND);
    }
    assertThat(tracker.look(look(18 * SECOND, 1, echoAt(18))).tracks())
        .extracting(Track::id, Track::detections)
        .containsExactly(tuple(1L, List.of(0)));
    assertThat(tracker.blink(30 * SECOND).tracks()).isEmpty();
  }

  @Test
  void aLateReportOfLostSamplesEndsNoTrack() {
    Tracker tracker = after(0, 1, 2).blink(SECOND).look(look(3 * SECOND, 1, echoAt(3)));
    assertThat(tracker.tracks()).extracting(Track::hits).containsExactly(4L);
  }

  @Test
  void aReplayedRecordingGetsNewIds() {
    Tracker tracker = after(0, 1, 2);
    for (int t = 0; t < 5; t++) {
      tracker = tracker.look(look(t * SECOND, 1, echoAt(t)));
    }
    assertThat(tracker.tracks()).extracting(Track::id).containsExactly(2L);
  }

  @Test
  void weighsADetectionByItsOwnCovariance() {
    Tracker tracker = after(0, 1, 2, 3);
    assertThat(pull(tracker, 1)).isGreaterThan(3);
    assertThat(pull(tracker, 100)).isBetween(0.0, 0.05);
  }

  @Test
  void aCorrelatedErrorIsLikelierAlongItsEllipse() {
    KalmanState state = KalmanState.of(measured(0, 0, 1, 0.1, 0), 0, 1);
    double along = state.logLikelihood(measured(50, 2, 50, 2, 0.9));
    double across = state.logLikelihood(measured(50, -2, 50, 2, 0.9));
    assertThat(along - across).isGreaterThan(Math.log(100));
  }

  @Test
  void passesOverADetectionThatIsNotANumber() {
    Detection broken = new Detection(9700, -100, 200, 20, Double.NaN, 0.1, 0, null, null, null);
    Track track = after(0, 1, 2).look(look(3 * SECOND, 1, List.of(broken))).tracks().get(0);
    assertThat(track.detections()).isEmpty();
    assertThat(track.state().rangeM()).isCloseTo(9700, within(1.0));
  }

  private static Measurement measured(
      double rangeM, double rateMps, double stdM, double stdMps, double correlation) {
    Detection echo =
        new Detection(rangeM, rateMps, 0, 20, stdM, stdMps, correlation, null, null, null);
    return Plot.extract(look(0, 1, List.of(echo)), unused -> Assignment.NONE)
        .get(0)
        .measurement(Spread.NONE);
  }

  @Test
  void aTrackInTheBlindZoneIsNotDrawnAwayByItsOwnSidelobe() {
    Tracker tracker = Tracker.EMPTY;
    for (int t = 0; t < 14; t++) {
      double rateMps = t - 12;
      double rangeM = 9000 + rateMps * rateMps / 2;
      Detection echo = new Detection(rangeM, rateMps, 0, 25, 3, 0.05, 0, null, null, null);
      Detection sidelobe = new Detection(rangeM, -9, 0, 12, 10, 0.3, 0, null, null, null);
      tracker =
          tracker.look(
              new Look(
                  t * SECOND,
                  1,
                  rateMps < -5 ? List.of(echo) : List.of(),
                  t == 13 ? List.of(sidelobe) : List.of(),
                  20,
                  5));
    }
    assertThat(tracker.tracks().get(0).state().rangeRateMps()).isBetween(0.5, 1.5);
  }

  /** With the cells and the blind zone of DVB-T. */
  private static Look look(long micros, double cpiSeconds, List<Detection> detections) {
    return new Look(micros, cpiSeconds, detections, List.of(), 20 / cpiSeconds, 5);
  }

  /** How far a detection 10 m off moves the track. */
  private static double pull(Tracker tracker, double stdM) {
    Detection echo = new Detection(9610, -100, 200, 20, stdM, 0.1, 0, null, null, null);
    return tracker.look(look(4 * SECOND, 1, List.of(echo))).tracks().get(0).state().rangeM() - 9600;
  }

  /** A look every second, with an echo at the given ones. */
  private static Tracker after(int... hits) {
    Tracker tracker = Tracker.EMPTY;
    for (int t = 0; t <= hits[hits.length - 1]; t++) {
      tracker =
          tracker.look(
              look(t * SECOND, 1, Arrays.binarySearch(hits, t) >= 0 ? echoAt(t) : List.of()));
    }
    return tracker;
  }

  private static List<Detection> echoAt(int t) {
    return List.of(new Detection(10_000 - 100 * t, -100, 200, 20, 4, 0.1, 0, null, null, null));
  }

  private static int aircraftAt(Track track, Traffic traffic, double t) {
    for (int i = 0; i < traffic.size(); i++) {
      if (isAt(track, traffic, i, t)) {
        return i;
      }
    }
    return -1;
  }

  /** Within about one range cell and two rate cells of DVB-T. */
  private static boolean isAt(Track track, Traffic traffic, int aircraft, double t) {
    return Math.abs(track.state().rangeM() - traffic.rangeM(aircraft, t)) < 40
        && Math.abs(track.state().rangeRateMps() - traffic.rateMps(aircraft, t)) < 4;
  }
}
