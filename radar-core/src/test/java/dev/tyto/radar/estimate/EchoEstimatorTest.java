package dev.tyto.radar.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.estimate.EchoEstimator.Estimate;
import dev.tyto.radar.estimate.Regions.Target;
import dev.tyto.radar.region.Region;
import dev.tyto.radar.solver.Grids;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EchoEstimatorTest {
  private static final double CELL_M = Detection.LIGHT_MPS * Regions.DELAY_CELL_SECONDS;
  private static final double CELL_MPS =
      Detection.LIGHT_MPS / Regions.FREQUENCY_HZ * Regions.DOPPLER_CELL_HZ;

  private final EchoEstimator estimator = new EchoEstimator();
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(doubles = {18, 30, 50, 70})
  void aLoneEchoIsPlacedAtTheCramerRaoBound(double snrDb) {
    Spread spread = spread(List.of(new Target(30, 40, snrDb)), 400);
    double bound = Grids.boundCells(Math.pow(10, snrDb / 10), 6);
    assertThat(spread.realX / bound).isBetween(0.9, 1.15);
    assertThat(spread.realY / bound).isBetween(0.9, 1.15);
  }

  @ParameterizedTest
  @CsvSource({"18, 0, 0", "30, 0, 0", "60, 0, 0", "33, 0.5, 0", "33, 0, 0.5", "30, 0.6, 0.6"})
  void statedDeviationsAreWithin30PercentOfTheRealSpread(double snrDb, double dx, double dy) {
    List<Target> targets = new ArrayList<>(List.of(new Target(30, 40, snrDb)));
    if (dx + dy > 0) {
      targets.add(new Target(30 + dx, 40 + dy, snrDb));
    }
    Spread spread = spread(targets, 400);
    System.out.printf(
        "Stated over real spread at %.0f dB, neighbour at (%.1f, %.1f): rate %.2f, range %.2f%n",
        snrDb, dx, dy, spread.statedX / spread.realX, spread.statedY / spread.realY);
    assertThat(spread.statedX / spread.realX).isBetween(0.7, 1.3);
    assertThat(spread.statedY / spread.realY).isBetween(0.7, 1.3);
  }

  @ParameterizedTest
  @CsvSource({"20, 0", "30, 0", "60, 0.2", "30, -1.1", "45, 2.2"})
  void aLoneEchoIsSeldomSplitEvenIfItAccelerates(double snrDb, double driftCells) {
    List<Target> target = List.of(new Target(30, 40, snrDb, driftCells));
    int wrong = 0;
    for (int trial = 0; trial < 1000; trial++) {
      wrong += detect(Regions.around(random, target)).size() == 1 ? 0 : 1;
    }
    assertThat(wrong).isLessThan(3);
  }

  @ParameterizedTest
  @CsvSource({"25, 0.93", "30, 0.97", "55, 0.99"})
  void pairsHalfACellApartAreResolved(double snrDb, double share) {
    int resolved = 0;
    for (int trial = 0; trial < 1000; trial++) {
      double angle = random.nextDouble(2 * Math.PI);
      Target second = new Target(30 + Math.cos(angle) / 2, 40 + Math.sin(angle) / 2, snrDb);
      List<Target> pair = List.of(new Target(30, 40, snrDb), second);
      List<Detection> seen = detect(Regions.around(random, pair));
      resolved += pair.stream().allMatch(target -> isSeen(target, seen, 0.25)) ? 1 : 0;
    }
    assertThat(resolved / 1000.0).isGreaterThanOrEqualTo(share);
  }

  @Test
  void aWeakEchoIsFoundBesideAStrongOne() {
    List<Target> targets = List.of(new Target(30, 40, 50), new Target(31.2, 40.9, 24));
    for (int trial = 0; trial < 20; trial++) {
      List<Detection> seen = detect(Regions.around(random, targets));
      assertThat(targets).allMatch(target -> isSeen(target, seen, 0.2));
    }
  }

  @Test
  void aCorruptTileDoesNotMoveTheEcho() {
    Target target = new Target(30, 40, 30);
    for (int tile = 0; tile < 36; tile++) {
      Region region = Regions.around(random, List.of(target));
      region.receivedRe()[tile] += 40;
      assertThat(detect(region))
          .singleElement()
          .matches(one -> Regions.distance(one, target) < 0.06);
    }
  }

  @Test
  void reportsTheSignsAndLevelOfAClosingTarget() {
    Detection seen = detect(Regions.around(random, List.of(new Target(30, 40, 50)))).get(0);
    assertThat(seen.dopplerHz()).isCloseTo(120, within(0.05));
    assertThat(seen.rangeRateMps()).isCloseTo(-30 * CELL_MPS, within(0.02));
    assertThat(seen.rangeM()).isCloseTo(40 * CELL_M, within(0.3));
    assertThat(seen.snrDb()).isCloseTo(50, within(0.1));
  }

  @Test
  void noiseClutterAndOtherRegionsEchoesAreNotReported() {
    assertThat(detect(Regions.around(random, List.of()))).isEmpty();
    assertThat(detect(Regions.around(random, List.of(new Target(0.5, 40, 30))))).isEmpty();
    List<Target> beyondReach = List.of(new Target(28, 40, 30), new Target(32, 40, 30));
    assertThat(detect(Regions.around(random, beyondReach))).isEmpty();
  }

  @Test
  void aRegionOfNanIsCountedAsNotConvergedAndSpoilsNoOther() {
    Region bad = Regions.around(random, List.of(new Target(30, 40, 30)));
    bad.receivedRe()[0] = Double.NaN;
    Region good = Regions.around(random, List.of(new Target(-9, 80, 30)));
    Estimate estimate = estimator.estimate(List.of(bad, good), null, 6e8, 0, WarmStart.COLD);
    assertThat(estimate.detections()).hasSize(1);
    assertThat(estimate.statistics().converged()).isEqualTo(1);
  }

  @Test
  void aWholeCpiGivesItsMovingTargetsButNotTheRidgeAtZeroDelay() {
    List<Target> moving =
        List.of(new Target(2.2, 1.2, 30), new Target(-3.4, 6.5, 25), new Target(1.7, 14.3, 28));
    List<Target> all = new ArrayList<>(moving);
    all.add(new Target(0, 0, 55));
    all.add(new Target(-2.5, -0.1, 25));
    List<Detection> seen = detect(Regions.whole(random, all, 8, 16));
    assertThat(seen).hasSize(3).isSortedAccordingTo(Comparator.comparingDouble(Detection::rangeM));
    assertThat(moving).allMatch(target -> isSeen(target, seen, 0.1));
  }

  /** RMS errors and RMS stated deviations, in cells. */
  private record Spread(double realX, double realY, double statedX, double statedY) {}

  private Spread spread(List<Target> targets, int trials) {
    Target target = targets.get(0);
    double[] squares = new double[4];
    int count = 0;
    for (int trial = 0; trial < trials; trial++) {
      List<Detection> seen = new ArrayList<>(detect(Regions.around(random, targets)));
      if (seen.size() == targets.size()) {
        seen.sort(Comparator.comparingDouble(each -> Regions.distance(each, target)));
        squares[0] += Math.pow(Regions.x(seen.get(0)) - target.x(), 2);
        squares[1] += Math.pow(Regions.y(seen.get(0)) - target.y(), 2);
        squares[2] += Math.pow(seen.get(0).rangeRateStdMps() / CELL_MPS, 2);
        squares[3] += Math.pow(seen.get(0).rangeStdM() / CELL_M, 2);
        count++;
      }
    }
    assertThat(count).isGreaterThan(trials * 97 / 100);
    return new Spread(
        Math.sqrt(squares[0] / count),
        Math.sqrt(squares[1] / count),
        Math.sqrt(squares[2] / count),
        Math.sqrt(squares[3] / count));
  }

  private static boolean isSeen(Target target, List<Detection> seen, double cells) {
    return seen.stream().anyMatch(detection -> Regions.distance(detection, target) < cells);
  }

  private List<Detection> detect(Region region) {
    return estimator
        .estimate(List.of(region), null, Regions.FREQUENCY_HZ, 0, WarmStart.COLD)
        .detections();
  }
}
