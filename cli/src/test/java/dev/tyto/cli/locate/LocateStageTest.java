package dev.tyto.cli.locate;

import static dev.tyto.cli.simulate.SimulatedNetwork.ORIGIN;
import static dev.tyto.cli.simulate.SimulatedNetwork.pair;
import static dev.tyto.cli.simulate.SimulatedNetwork.ring;
import static dev.tyto.cli.simulate.SimulatedNetwork.traffic;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.cli.locate.NetworkTrial.Match;
import dev.tyto.cli.simulate.SimulatedNetwork;
import dev.tyto.cli.simulate.SimulatedNetwork.Node;
import dev.tyto.job.locate.Dwells;
import dev.tyto.job.locate.LocalNetworks;
import dev.tyto.job.locate.LocateStage;
import dev.tyto.job.network.LocateStageFormat;
import dev.tyto.job.report.TrackStage;
import dev.tyto.radar.locate.Dwell;
import dev.tyto.radar.locate.Locator;
import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.locate.geometry.Pair;
import dev.tyto.radar.locate.geometry.Sites;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.simulate.network.Flight;
import dev.tyto.radar.track.Tracker;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.feed.Observation;
import dev.tyto.schemas.feed.SiteReport;
import dev.tyto.schemas.network.AdsbScore;
import dev.tyto.schemas.network.ReceiverState;
import dev.tyto.schemas.network.Sightings;
import dev.tyto.schemas.network.TrackName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tracking and locating stages together, on simulated detections. */
class LocateStageTest {
  private static final int SETTLED = 20;
  private static final int SECONDS = 80;
  private static final int AIRCRAFT = 8;

  @ParameterizedTest
  @CsvSource({"3, 0.8", "4, 0.95", "8, 0.99"})
  void pairsPlaceEachAircraftOnceToTensOfMetres(int receivers, double share) {
    NetworkTrial trial = new NetworkTrial(ring(receivers, 1), traffic(AIRCRAFT, 1), SECONDS, 1);
    List<Match> matches = trial.matches(trial.locate(false), SETTLED);

    System.out.printf(
        Locale.ROOT,
        "%d receivers: %.0f%% placed, %.1f%% ghosts, median errors of %.0f m on the level and %.0f m in height%n",
        receivers,
        100.0
            * matches.stream().filter(each -> each.levelM() < 500).count()
            / AIRCRAFT
            / (SECONDS - SETTLED),
        100.0 * matches.stream().filter(each -> each.levelM() >= 500).count() / matches.size(),
        median(matches, Match::levelM),
        median(matches, each -> Math.abs(each.upM())));
    assertPlaced(matches, AIRCRAFT * share, 500);
    assertThat(median(matches, Match::levelM)).isLessThan(30);
    assertThat(median(matches, each -> Math.abs(each.upM()))).isLessThan(100);
    assertThat(matches).allMatch(each -> each.position().getAdsb().equals("unknown"));
  }

  @Test
  void receiversThatAreForgottenLeaveNoStateAndFreeTheirPlaces() {
    NetworkTrial trial = new NetworkTrial(ring(4, 1), traffic(AIRCRAFT, 1), SECONDS, 1);
    Networks networks = new Networks(ReceiverSettings.DEFAULTS);
    LocateStage stage = new LocateStage("default");
    List<LocateStage.Located> seconds = new ArrayList<>();
    Map<String, Tracker> trackers = new HashMap<>();
    int passing = 0;
    for (SiteReport sent : trial.reports) {
      CpiReport report = sent.report();
      var tracked =
          TrackStage.track(report, trackers.getOrDefault(report.getReceiver(), Tracker.EMPTY));
      trackers.put(report.getReceiver(), tracked.tracker());
      Sites sites = networks.sites(report.getReceiver(), sent.site());
      Dwell dwell = Dwells.of(report, tracked.tracks(), sites);
      stage.take(dwell, dwell.micros(), Set.of(), seconds::add);

      CpiReport empty =
          CpiReport.newBuilder(report)
              .setReceiver("passing-" + passing)
              .setDetections(List.of())
              .build();
      dwell = Dwells.of(empty, TrackStage.track(empty, Tracker.EMPTY).tracks(), sites);
      stage.take(dwell, dwell.micros(), Set.of(), seconds::add);
      stage.forget("passing-" + (passing++ - 60));
    }

    assertThat(passing).isGreaterThan(Locator.MAX_RECEIVERS);
    assertThat(seconds.get(seconds.size() - 1).network().getReceivers())
        .hasSizeBetween(5, 64)
        .noneMatch(receiver -> receiver.getReceiver().equals("passing-0"));
    assertThat(seconds.get(seconds.size() - 1).positions()).hasSizeGreaterThan(AIRCRAFT / 2);
  }

  @Test
  void theStatedEllipseHoldsTheTruePlaceAndIsNotMuchTooLarge() {
    List<Match> matches = new ArrayList<>();
    for (int seed = 1; seed <= 6; seed++) {
      NetworkTrial trial =
          new NetworkTrial(ring(3 + seed % 3, seed), traffic(AIRCRAFT, seed), SECONDS, seed);
      matches.addAll(trial.matches(trial.locate(false), 0));
    }

    assertThat(matches.stream().filter(Match::inside95).count() / (double) matches.size())
        .isGreaterThan(0.95);
    assertThat(
            Math.sqrt(matches.stream().mapToDouble(Match::chiSquare).average().orElseThrow() / 2))
        .isBetween(2 / 3.0, 1.1);
  }

  @Test
  void onePairWithABearingPlacesAircraftAtAnAssumedHeight() {
    List<Flight> flights =
        List.of(
            new Flight(20e3, 9e3, 3000, 150, 30, 0, 0, 1e9),
            new Flight(21e3, 11e3, 5000, 170, 50, 0, 0, 1e9),
            new Flight(-14e3, 22e3, 9000, 200, 280, 0.5, 0, 1e9),
            new Flight(3e3, -30e3, 6000, 110, 40, 0, 0, 1e9));
    NetworkTrial trial =
        new NetworkTrial(
            List.of(new Node(List.of(pair("a", 0, 0, -19, -9)), true, 0, 0)), flights, SECONDS, 1);
    List<Match> matches = trial.matches(trial.locate(false), SETTLED);

    assertPlaced(matches, 4 * 0.9, 2500);
    assertThat(matches).noneMatch(each -> each.position().getHeightMeasured());
    assertThat(matches.stream().filter(Match::inside95).count())
        .isGreaterThan(matches.size() * 9L / 10);
  }

  @Test
  void theElevationPlacesAnAircraftThatIsHighOverTheMast() {
    Pair pair = pair("a", 0, 0, -19, -9);
    Flight flight = new Flight(-18.8e3, -3.2e3, 9000, 150, 250, 0, 0, 1e9);
    NetworkTrial trial =
        new NetworkTrial(List.of(new Node(List.of(pair), true, 0, 0)), List.of(flight), 10, 1);
    assertThat(median(trial.matches(trial.locate(false), 0), Match::levelM)).isGreaterThan(2500);

    for (SiteReport sent : trial.reports) {
      for (var echo : sent.report().getDetections()) {
        echo.setElevationDeg(Math.toDegrees(Math.atan2(9000, Math.hypot(18.8e3, 3.2e3))));
        echo.setElevationStdDeg(3.0);
      }
    }
    assertThat(median(trial.matches(trial.locate(false), 0), Match::levelM)).isLessThan(1500);
  }

  @ParameterizedTest
  @CsvSource({"true, 0.9", "false, 0.6"})
  void oneReceiverUnderThreeMastsFindsOutWhichDirectPathIsWhose(boolean array, double share) {
    Pair first = pair("a", 0, 0, 9, 14);
    List<Pair> pairs =
        List.of(
            first,
            new Pair("a", 1, first.rx(), ORIGIN.point(-21e3, 6e3, 180), 8800),
            new Pair("a", 2, first.rx(), ORIGIN.point(4e3, -24e3, 300), -3700));
    NetworkTrial trial =
        new NetworkTrial(List.of(new Node(pairs, array, 0, 0)), traffic(4, 2), SECONDS, 2);
    List<LocateStage.Located> seconds = trial.locate(false);
    List<Match> matches = trial.matches(seconds, SETTLED);

    // Without bearings, aircraft that all circle take half a minute to tell the paths apart.
    assertPlaced(matches, 4 * share, 500);
    assertThat(seconds.get(seconds.size() - 1).positions()).hasSize(4);
    assertThat(median(matches, each -> Math.abs(each.upM()))).isLessThan(150);
  }

  @Test
  void aReceiversRangeAndClockOffsetsAreFoundAndTakenOut() {
    List<Node> nodes = new ArrayList<>(ring(6, 3));
    nodes.set(1, new Node(nodes.get(1).pairs(), false, 120, 0));
    nodes.set(4, new Node(nodes.get(4).pairs(), false, 0, -0.5));
    NetworkTrial trial = new NetworkTrial(nodes, traffic(AIRCRAFT, 3), SECONDS, 3);
    List<LocateStage.Located> seconds = trial.locate(false);
    List<ReceiverState> last = seconds.get(seconds.size() - 1).network().getReceivers();

    assertThat(last.get(1).getRangeOffsetM()).isCloseTo(120, within(20.0));
    assertThat(last.get(4).getClockOffsetSeconds()).isCloseTo(-0.5, within(0.05));
    assertThat(last.get(0).getClockOffsetSeconds()).isCloseTo(0, within(0.05));
    assertThat(median(trial.matches(seconds, 50), Match::levelM)).isLessThan(20);
  }

  @Test
  void aReceiverWithAWrongSiteSpoilsNothing() {
    NetworkTrial trial = new NetworkTrial(ring(5, 4), traffic(AIRCRAFT, 4), SECONDS, 4);
    trial.reports.stream()
        .filter(sent -> sent.report().getReceiver().equals("site-2"))
        .forEach(sent -> sent.site().put("rx-latitude", "52.5"));
    List<Match> matches = trial.matches(trial.locate(false), SETTLED);

    assertPlaced(matches, AIRCRAFT * 0.9, 500);
    assertThat(median(matches, Match::levelM)).isLessThan(30);
  }

  @Test
  void adsbNamesAndScoresButMovesNothing() {
    NetworkTrial trial = new NetworkTrial(ring(4, 5), traffic(AIRCRAFT, 5), 50, 5);
    List<LocateStage.Located> seconds = trial.locate(true);
    List<Match> named = trial.matches(seconds, 0);
    ReceiverState receiver = seconds.get(seconds.size() - 1).network().getReceivers().get(0);
    AdsbScore score = receiver.getScore();

    assertThat(named)
        .isNotEmpty()
        .allSatisfy(
            each -> {
              String icao = SimulatedNetwork.icao(each.flight());
              assertThat(each.position().getIcao()).isEqualTo(icao);
              assertThat(each.position().getAdsb()).isEqualTo(icao == null ? "none" : "named");
            })
        .usingRecursiveFieldByFieldElementComparatorOnFields("flight", "eastM", "northM", "upM")
        .isEqualTo(trial.matches(trial.locate(false), 0));
    long chances = score.getByRange().stream().mapToLong(Sightings::getChances).sum();
    assertThat(score.getByBearing().stream().mapToLong(Sightings::getSeen).sum() / (double) chances)
        .isBetween(0.7, 0.92);
    assertThat(score.getRangeRmsM()).isBetween(15.0, 35.0);
    assertThat(score.getRateRmsMps()).isBetween(0.4, 3.0);
    assertThat(receiver.getTrackNames())
        .extracting(TrackName::getCallsign)
        .contains("SIM101")
        .doesNotContain("SIM104");
  }

  @Test
  void aStageThatIsStoredAndReadAfterEveryReportGivesTheSamePositions() {
    List<Node> nodes = new ArrayList<>(ring(4, 6));
    Pair first = nodes.get(0).pairs().get(0);
    nodes.set(
        0,
        new Node(
            List.of(first, new Pair("site-1", 1, first.rx(), ORIGIN.point(0, -2e4, 99), 4e3)),
            true,
            0,
            0));
    NetworkTrial trial = new NetworkTrial(nodes, traffic(AIRCRAFT, 6), 30, 6);
    Networks networks = new Networks(ReceiverSettings.DEFAULTS);
    LocateStage stage = new LocateStage(Networks.DEFAULT);
    Map<String, Tracker> trackers = new HashMap<>();
    List<LocateStage.Located> seconds = new ArrayList<>();
    for (String json : trial.observations(true)) {
      Observation next = Observation.of(json.getBytes(UTF_8));
      if (next.adsb() != null) {
        stage.take(next.adsb().micros(), Dwells.of(next.adsb()));
      } else {
        CpiReport report = next.report().report();
        var tracked =
            TrackStage.track(report, trackers.getOrDefault(report.getReceiver(), Tracker.EMPTY));
        trackers.put(report.getReceiver(), tracked.tracker());
        Dwell dwell =
            Dwells.of(
                report,
                tracked.tracks(),
                networks.sites(report.getReceiver(), next.report().site()));
        stage.take(dwell, dwell.micros(), Set.of(), seconds::add);
      }
      stage = new LocateStageFormat().copy(stage);
    }
    stage.finish(seconds::add);

    assertThat(seconds.get(seconds.size() - 1).positions()).hasSize(AIRCRAFT);
    assertThat(seconds).isEqualTo(trial.locate(true));
  }

  @Test
  void noNumberInAReportOrInAdsbCanFailTheStagesOrReachTheirOutput() {
    List<Node> nodes = new ArrayList<>(ring(4, 7));
    nodes.set(0, new Node(nodes.get(0).pairs(), true, 0, 0));
    List<String> extremes =
        List.of("0", "-1", "1e-300", "1e300", "-1e300", "null", "9000000000000000000");
    Pattern number = Pattern.compile("(?<=:)-?[0-9][0-9.E-]*");
    Random random = new Random(7);
    List<LocateStage.Located> seconds = new ArrayList<>();
    LocalNetworks stages =
        new LocalNetworks(new Networks(ReceiverSettings.DEFAULTS), List.of(), seconds::add);
    Map<String, Tracker> trackers = new HashMap<>();
    int refused = 0;
    for (String json : new NetworkTrial(nodes, traffic(4, 7), SECONDS, 7).observations(true)) {
      String damaged =
          number
              .matcher(json)
              .replaceAll(
                  each ->
                      random.nextInt(30) > 0
                          ? each.group()
                          : extremes.get(random.nextInt(extremes.size())));
      try {
        NetworkTrial.take(damaged, trackers, stages);
      } catch (BadRecordException bad) {
        refused++;
      }
    }

    assertThat(refused).isBetween(1, 300);
    assertThat(seconds.stream().flatMap(second -> second.positions().stream()))
        .hasSizeGreaterThan(100)
        .allMatch(each -> Double.isFinite(each.getLatitude() + each.getCovarianceM2().get(0)));
    assertThat(seconds.stream().flatMap(second -> second.network().getAdsb().stream()))
        .isNotEmpty()
        .allMatch(each -> Double.isFinite(each.getLatitude() + each.getLongitude()));
  }

  /** So many aircraft on average, next to no ghosts, and hardly a change of id. */
  private static void assertPlaced(List<Match> matches, double aircraft, double withinM) {
    List<Match> near = matches.stream().filter(each -> each.levelM() < withinM).toList();
    long placed =
        near.stream()
            .map(each -> each.flight() + " " + each.position().getTime())
            .distinct()
            .count();

    assertThat(placed / (double) (SECONDS - SETTLED)).isGreaterThan(aircraft);
    assertThat((double) placed).isGreaterThan(0.98 * matches.size());
    assertThat(near.stream().map(each -> each.position().getId()).distinct().count())
        .isLessThanOrEqualTo(near.stream().map(Match::flight).distinct().count() + 1);
  }

  private static double median(List<Match> matches, ToDoubleFunction<Match> figure) {
    return matches.stream().mapToDouble(figure).sorted().toArray()[matches.size() / 2];
  }
}
