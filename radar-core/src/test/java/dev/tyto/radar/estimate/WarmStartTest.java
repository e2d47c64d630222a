package dev.tyto.radar.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.estimate.EchoEstimator.Estimate;
import dev.tyto.radar.estimate.Regions.Target;
import dev.tyto.radar.region.Place;
import dev.tyto.radar.region.Region;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WarmStartTest {
  private final Random random = new Random(1);

  @Test
  void regionsTakeAtMostSixTenthsOfTheColdIterations() {
    List<List<Region>> stream = Streams.ofRegions(random, 60);
    List<Estimate> warm = Streams.estimate(stream, true);
    assertSaving("regions", warm, Streams.iterations(Streams.estimate(stream, false)));
  }

  @Test
  void wholeCpisTakeAtMostSixTenthsOfTheColdIterations() {
    List<List<Region>> stream = Streams.ofWholeCpis(random, 6, 8, 16);
    assertSaving("whole CPIs", Streams.estimate(stream, true), Streams.iterationsFromZero(stream));
  }

  private static void assertSaving(String what, List<Estimate> warm, int coldIterations) {
    int iterations = Streams.iterations(warm);
    System.out.printf(
        "Iterations on %s: %d warm, %d from zero%n", what, iterations, coldIterations);
    assertThat(warm.subList(1, warm.size()))
        .extracting(Estimate::statistics)
        .allMatch(
            each -> each.warmStarts() == each.regions() && each.converged() == each.regions());
    assertThat(iterations).isLessThanOrEqualTo(coldIterations * 6 / 10);
  }

  @Test
  void aFastTargetIsLookedForWhereItWillBe() {
    Target target = new Target(150, 40, 30);
    Estimate first = estimate(List.of(target), 0, WarmStart.COLD);
    assertThat(estimate(List.of(target.after(2)), 2, first.next()).statistics().warmStarts())
        .isOne();
    assertThat(estimate(List.of(target), 2, first.next()).statistics().warmStarts()).isZero();
  }

  @Test
  void theLastCpiNeitherHidesAnEchoNorInventsOne() {
    List<Target> one = List.of(new Target(5, 40, 33));
    List<Target> two = List.of(one.get(0), new Target(5.4, 40.5, 33));
    for (int trial = 0; trial < 20; trial++) {
      Estimate grown = estimate(two, 0, estimate(one, 0, WarmStart.COLD).next());
      assertThat(grown.detections()).hasSize(2);
      assertThat(estimate(one, 0, grown.next()).detections()).hasSize(1);
    }
  }

  @Test
  void aFaintPairIsResolvedMoreOftenOnceItIsKnown() {
    List<Target> pair = List.of(new Target(5, 40, 22), new Target(5, 40.4, 22));
    WarmStart known =
        new WarmStart(0, List.of(new Place(20, 40e-7, 0), new Place(20, 40.4e-7, 0)), List.of());
    int gained = 0;
    for (int trial = 0; trial < 300; trial++) {
      List<Region> region = List.of(Regions.around(random, pair));
      EchoEstimator estimator = new EchoEstimator();
      gained +=
          estimator.estimate(region, null, Regions.FREQUENCY_HZ, 0, known).detections().size();
      gained -=
          estimator
              .estimate(region, null, Regions.FREQUENCY_HZ, 0, WarmStart.COLD)
              .detections()
              .size();
    }
    assertThat(gained).isGreaterThan(15);
  }

  @Test
  void aNewEstimatorWithTheStoredStartGivesTheSameBits() {
    List<List<Region>> stream = Streams.ofRegions(random, 30);
    List<Estimate> estimates = Streams.estimate(stream, true);
    for (int cpi = 1; cpi < stream.size(); cpi++) {
      WarmStart last = estimates.get(cpi - 1).next();
      Estimate again =
          new EchoEstimator()
              .estimate(
                  stream.get(cpi), null, Regions.FREQUENCY_HZ, cpi * Regions.CPI_SECONDS, last);
      assertThat(again.detections()).isEqualTo(estimates.get(cpi).detections());
      assertThat(again.next().toBytes()).isEqualTo(estimates.get(cpi).next().toBytes());
    }
  }

  @Test
  void theFirstStoredFormatStaysReadable() {
    byte[] stored =
        HexFormat.of().parseHex("01" + "4000000000000000" + "c05e0000000000003f30000000000000");
    byte[] expected = new WarmStart(2, List.of(new Place(-120, 0x1p-12, 0)), List.of()).toBytes();
    assertThat(WarmStart.fromBytes(stored).toBytes()).isEqualTo(expected);
  }

  @Test
  void anUnreadableFormGivesAColdStart() {
    assertThat(WarmStart.fromBytes(new byte[0])).isSameAs(WarmStart.COLD);
    assertThat(WarmStart.fromBytes(new byte[] {9, 0, 0, 0, 0, 0, 0, 0, 0}))
        .isSameAs(WarmStart.COLD);
  }

  private Estimate estimate(List<Target> targets, int cpi, WarmStart last) {
    List<Region> regions = List.of(Regions.around(random, targets));
    return new EchoEstimator()
        .estimate(regions, null, Regions.FREQUENCY_HZ, cpi * Regions.CPI_SECONDS, last);
  }
}
