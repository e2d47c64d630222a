package dev.tyto.radar.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.locate.geometry.Vector3;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlanTest {
  private static final Place ROOF = new Place(0, 0, 10);
  private static final Place MAST = new Place(0, 0.27, 300);

  @Test
  void theSnrIsThatOfALinkBudgetInDecibels() {
    Link link = new Link("", ROOF, MAST, television(new Antenna(10, null), 120), 0);
    Vector3 aircraft = new Place(0.2, 0, 300).ecef();

    // 100 kW of ERP is 52.15 dBW, λ² is −6.03 dB, (4π)³ is 32.98 dB, and kT is −203.98 dBW/Hz.
    double pathsDb =
        20 * Math.log10(aircraft.distance(ROOF.ecef()) * aircraft.distance(MAST.ecef()));
    double budgetDb = 52.15 + 10 - 6.03 + 10 - 3.01 - 32.98 - pathsDb + 203.98 - 7 - 3;
    assertThat(Levels.decibels(link.snr(aircraft, 300, 10))).isCloseTo(budgetDb, within(0.05));
  }

  @Test
  void whereTheDirectPathSetsTheFloorAnAntennaThatLooksAwayGainsItsFrontToBackRatio() {
    Vector3 west = new Place(0, -0.1, 1000).ecef();

    double allRound =
        new Link("", ROOF, MAST, television(new Antenna(10, null), 20), 0).snr(west, 1000, 1);
    double away =
        new Link("", ROOF, MAST, television(new Antenna(10, 270.0), 20), 0).snr(west, 1000, 1);

    assertThat(Levels.decibels(away / allRound)).isCloseTo(Antenna.FRONT_TO_BACK_DB, within(0.1));
  }

  @Test
  void theHorizonIsFourPointOneTwoKilometresTimesTheRootOfEachHeight() {
    Link link = new Link("", ROOF, MAST, television(new Antenna(10, null), 50), 0);
    double horizonDeg = 4.12 * (Math.sqrt(10) + Math.sqrt(100)) / 111.32;

    assertThat(link.snr(new Place(0, 0.99 * horizonDeg, 100).ecef(), 100, 1)).isPositive();
    assertThat(link.snr(new Place(0, 1.01 * horizonDeg, 100).ecef(), 100, 1)).isZero();
  }

  @Test
  void aStrongPairCoversTheEllipseThatIsSearchedEvenAcrossTheDateLineButGivesNoPosition() {
    Link link =
        new Link(
            "",
            new Place(-40, 179.9, 10),
            new Place(-40, -179.8, 300),
            television(new Antenna(10, null), 120),
            0);

    Coverage coverage =
        Coverage.of(
            new Coverage.Target("", 1e4, 1000), List.of(link), Grid.round(List.of(link)), 0);

    assertThat(coverage.seenM2() / link.pair.areaM2(100e3)).isCloseTo(1, within(0.02));
    assertThat(coverage.placedM2(Plan.WORST_ERROR_M)).isZero();
  }

  @Test
  void threeMastsEvenlyRoundAReceiverPlaceAnAircraftOverItToTheirGeometrysError() {
    List<Link> links =
        IntStream.range(0, 3)
            .mapToObj(i -> Complex.turn(i / 3.0).times(0.3))
            .map(
                at ->
                    new Link(
                        "",
                        ROOF,
                        new Place(at.re(), at.im(), 300),
                        television(new Antenna(10, null), 120),
                        0))
            .toList();
    Grid grid = new Grid(-0.1, -0.1, 0.1, 0.1);
    Coverage.Target target = new Coverage.Target("", 1e4, 1000);

    // Three level gradients of length 1 hold 3/2 of one range's information on each axis.
    assertThat(Coverage.of(target, links, grid, 0).errorM()[Grid.POINTS * Grid.POINTS / 2])
        .isCloseTo(Coverage.SCATTER_M * Math.sqrt(4 / 3.0), within(0.3));
    assertThat(Coverage.of(target, links.subList(0, 2), grid, 0).placedM2(1e9)).isZero();
  }

  private static Equipment television(Antenna antenna, double suppressionDb) {
    return new Equipment(
        Illuminator.TELEVISION, 100e3, 600e6, 7.6e6, 0.5, 100e3, antenna, 7, suppressionDb, false);
  }
}
