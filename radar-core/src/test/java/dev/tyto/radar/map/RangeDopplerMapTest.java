package dev.tyto.radar.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.clutter.ClutterMotion;
import dev.tyto.radar.clutter.GridModel;
import dev.tyto.radar.clutter.GridModel.Echo;
import dev.tyto.radar.detect.Cfar;
import dev.tyto.radar.detect.Peak;
import dev.tyto.radar.detect.PeakFinder;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.fft.Workspace;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cases have 1, 8, 8, 16 and 32 bands of range walk, at different hops. */
class RangeDopplerMapTest {
  private static final int CARRIERS = 120;
  private final Random random = new Random(1);

  /** In the last case the shift from line to line reaches half a cell, which whitens the noise. */
  @ParameterizedTest
  @CsvSource({
    "200, 6e8, 0.07",
    "450, 5e7, 0.07",
    "690, 1e8, 0.07",
    "1000, 2.5e7, 0.07",
    "2300, 2e7, 0.15"
  })
  void noiseHasItsPowerFromEachBandsMiddleToItsEdges(int blocks, double frequencyHz, double error) {
    RangeDopplerMap map = map(new GridModel(blocks, CARRIERS, frequencyHz));
    int bandBins = 2 * map.halfBins / map.bands.count;
    DoubleSummaryStatistics[] eighths = new DoubleSummaryStatistics[8];
    Arrays.setAll(eighths, unused -> new DoubleSummaryStatistics());
    for (int bin = 2 * map.notchBins; bin < 2 * (map.halfBins - map.notchBins); bin++) {
      for (int delay = 0; delay < map.profiles.bins; delay++) {
        eighths[bin % bandBins * 8 / bandBins].accept(
            map.power(signed(map, bin), delay) / (blocks * CARRIERS));
      }
    }
    // An eighth holds at least 2,000 cells, so its mean scatters by about 2%.
    assertThat(eighths)
        .allSatisfy(each -> assertThat(each.getAverage()).isCloseTo(1, within(error)));
  }

  @ParameterizedTest
  @CsvSource({"200, 6e8", "450, 5e7", "690, 1e8", "1000, 2.5e7", "2300, 2e7"})
  void anEchoPeaksAtItsPlaceAndItsAliasesStayUnderThePedestal(int blocks, double frequencyHz) {
    for (int trial = 0; trial < 6; trial++) {
      double x = random.nextDouble(0.02, 0.49) * blocks * (trial % 2 == 0 ? 1 : -1);
      RangeDopplerMap map =
          map(new GridModel(blocks, CARRIERS, frequencyHz), new Echo(x, 50.3, 50));
      Cfar cfar = new Cfar(map, new float[1]);
      PeakFinder.Found found = new PeakFinder(map, new Workspace()).find(cfar, 25).get(0);
      Peak top = found.peak();
      double power = found.power();
      assertThat(top.doppler()).isCloseTo(x, within(0.4));
      assertThat(top.delay()).isCloseTo(50.3, within(0.4));
      assertThat(Levels.decibels(power / (blocks * CARRIERS))).isBetween(42.0, 50.1);
      int bin = (int) Math.round(map.dopplerBin(top.doppler()));
      for (int hop = 1; hop < map.bands.hop; hop++) {
        for (int delay = 0; delay < map.profiles.bins; delay++) {
          assertThat((double) map.power(signed(map, bin + hop * map.bands.fftSize), delay))
              .isLessThan(0.01 * power);
        }
      }
    }
  }

  @Test
  void aFrequencyThatLostItsUnitDoesNotAskForGigabytes() {
    RangeDopplerMap map = map(new GridModel(48, 200, 0.6));
    assertThat(map.profiles.rows(0)[0].length()).isLessThan(4 * map.profiles.bins);
  }

  private static int signed(RangeDopplerMap map, int bin) {
    return Math.floorMod(bin + map.halfBins, 2 * map.halfBins) - map.halfBins;
  }

  private RangeDopplerMap map(GridModel model, Echo... echoes) {
    Workspace space = new Workspace();
    CellGrid grid = model.grid(random, echoes);
    RangeDopplerMap map =
        new RangeDopplerMap(List.of(grid), new ClutterMotion(grid, grid.energies()), space);
    map.form(element -> grid.blocks()::get);
    return map;
  }
}
