package dev.tyto.radar.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.estimate.Regions.Target;
import dev.tyto.radar.region.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class PairSplitterTest {
  private static final int CPIS = 16;
  private static final int TRIALS = 100;

  private final Random random = new Random(1);
  private final EchoEstimator estimator = new EchoEstimator();

  @Test
  void theCpisBeforeSplitPairsAQuarterOfACellApart() {

    double alone = resolved(false);
    double helped = resolved(true);

    System.out.printf(
        "Quarter-cell pairs resolved: %.2f alone, %.2f with the CPIs before%n", alone, helped);
    assertThat(alone).isLessThan(0.5);
    assertThat(helped).isGreaterThan(0.85);
  }

  @Test
  void aLoneEchoStaysOneHoweverLongItIsWatched() {
    int split = 0;
    for (int trial = 0; trial < 20; trial++) {
      List<Target> lone =
          List.of(new Target(random.nextDouble(20, 30), 400, random.nextDouble(18, 50)));
      split += (int) watch(lone, 50, true).stream().filter(seen -> seen.size() > 1).count();
    }
    assertThat(split).isLessThan(5);
  }

  @Test
  void aFaintNeighbourInOneCpiSeldomSplitsAnEchoInThoseAfterIt() {
    Target lone = new Target(25, 400, 24);
    IntFunction<List<Target>> targets =
        cpi -> {
          Target now = lone.after(cpi);
          Target faint = new Target(now.x() + 0.7, now.y() + 0.6, 12.5);
          return cpi == 4 ? List.of(now, faint) : List.of(now);
        };
    long split = 0;
    for (int trial = 0; trial < 40; trial++) {
      split += watch(targets, CPIS, true).stream().skip(9).filter(seen -> seen.size() > 1).count();
    }
    assertThat(split / (40 * 7.0)).isLessThan(0.05);
  }

  private double resolved(boolean remember) {
    int resolved = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      double angle = random.nextDouble(2 * Math.PI);
      double snrDb = random.nextDouble(24, 28);
      List<Target> pair =
          List.of(
              new Target(25, 400, snrDb, 0, 0),
              new Target(
                  25 + Math.cos(angle) / 4,
                  400 + Math.sin(angle) / 4,
                  snrDb,
                  0,
                  random.nextDouble()));
      List<List<Detection>> seen = watch(pair, CPIS, remember);
      for (int cpi = 0; cpi < CPIS; cpi++) {
        int now = cpi;
        resolved +=
            pair.stream()
                    .allMatch(
                        target ->
                            seen.get(now).stream()
                                .anyMatch(one -> Regions.distance(one, target.after(now)) < 0.125))
                ? 1
                : 0;
      }
    }
    return (double) resolved / (TRIALS * CPIS);
  }

  private List<List<Detection>> watch(List<Target> targets, int cpis, boolean remember) {
    return watch(cpi -> targets.stream().map(target -> target.after(cpi)).toList(), cpis, remember);
  }

  private List<List<Detection>> watch(
      IntFunction<List<Target>> targets, int cpis, boolean remember) {
    List<List<Detection>> seen = new ArrayList<>();
    WarmStart last = WarmStart.COLD;
    for (int cpi = 0; cpi < cpis; cpi++) {
      Region region = Regions.around(random, targets.apply(cpi));
      var estimate =
          estimator.estimate(
              List.of(region), null, Regions.FREQUENCY_HZ, cpi * Regions.CPI_SECONDS, last);
      last = remember ? WarmStart.fromBytes(estimate.next().toBytes()) : last;
      seen.add(estimate.detections());
    }
    return seen;
  }
}
