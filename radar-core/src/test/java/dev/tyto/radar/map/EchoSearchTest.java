package dev.tyto.radar.map;

import static dev.tyto.radar.signal.Kernels.ROWS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.estimate.Detection;
import dev.tyto.radar.estimate.EchoEstimator;
import dev.tyto.radar.estimate.WarmStart;
import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Rows;
import dev.tyto.radar.signal.Tone;
import dev.tyto.radar.signal.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** On grids written from the model, with cells of 10 Hz and 1 µs. */
class EchoSearchTest {
  private static final int BLOCKS = 48;
  private static final int CARRIERS = 200;
  private static final double FREQUENCY_HZ = 600e6;
  private final Workspace space = new Workspace();
  private final Random random = new Random(1);

  private record Echo(double x, double y, double snrDb) {}

  @Test
  void noiseGivesARegionInAboutOneCpiOfAHundred() {
    int regions = 0;
    for (int trial = 0; trial < 600; trial++) {
      regions += search().regions().size();
    }
    assertThat(regions).isBetween(1, 15);
  }

  @Test
  void errorsAreAtTheCramerRaoBoundAndAsStated() {
    DoubleSummaryStatistics overBound = new DoubleSummaryStatistics();
    DoubleSummaryStatistics overStated = new DoubleSummaryStatistics();
    double boundCells = Math.sqrt(6 / 1000.0) / (2 * Math.PI);
    for (int trial = 0; trial < 200; trial++) {
      Echo echo = new Echo(random.nextDouble(8, 20), random.nextDouble(5, 90), 30);
      Detection found =
          detect(echo).stream().max((a, b) -> Double.compare(a.snrDb(), b.snrDb())).orElseThrow();
      double x = found.dopplerHz() / 10 - echo.x();
      double y = cells(found.rangeM()) - echo.y();
      overBound.accept((x * x + y * y) / (2 * boundCells * boundCells));
      overStated.accept(Math.pow(y / cells(found.rangeStdM()), 2));
    }
    assertThat(Math.sqrt(overBound.getAverage())).isBetween(0.9, 1.2);
    assertThat(Math.sqrt(overStated.getAverage())).isBetween(0.85, 1.15);
  }

  @Test
  void swayingClutterIsNoTargetAndASlowTargetKeepsItsPlace() {
    List<Detection> found =
        detect(new Echo(0.1, 20.4, 45), new Echo(-0.15, 33, 40), new Echo(2.6, 50.3, 45));
    assertThat(found).hasSize(1);
    assertThat(found.get(0).dopplerHz()).isCloseTo(26, within(0.2));
  }

  @Test
  void aRepeatByASecondPathIsDroppedButAnEqualNeighbourIsNot() {
    List<Detection> found =
        detect(new Echo(9.3, 20, 40), new Echo(9.3, 31, 24), new Echo(9.3, 60, 37));
    assertThat(found)
        .extracting(each -> Math.round(cells(each.rangeM())))
        .containsExactly(20L, 60L);
  }

  @Test
  void thePictureShowsAnEchoAtItsPlaceAndLevel() {
    MapPicture picture = search(new Echo(-12, 40, 35)).picture();
    int top = 0;
    for (int i = 0; i < picture.levels().length; i++) {
      top = (picture.levels()[i] & 0xff) > (picture.levels()[top] & 0xff) ? i : top;
    }
    int line = top / picture.rangeBins();
    assertThat(cells(picture.firstRangeM() + top % picture.rangeBins() * picture.rangeStepM()))
        .isCloseTo(40, within(0.5));
    assertThat(picture.firstDopplerHz() + line * picture.dopplerStepHz())
        .isCloseTo(-120, within(5.0));
    assertThat((picture.levels()[top] & 0xff) / 4.0).isCloseTo(35, within(1.5));
  }

  private static double cells(double rangeM) {
    return rangeM / Detection.LIGHT_MPS * 1e6;
  }

  private List<Detection> detect(Echo... echoes) {
    return new EchoEstimator()
        .estimate(search(echoes).regions(), FREQUENCY_HZ, 0, WarmStart.COLD)
        .detections();
  }

  private EchoSearch.Found search(Echo... echoes) {
    List<CellGrid.Block> blocks = new ArrayList<>();
    for (int m = 0; m < BLOCKS; m++) {
      double seconds = (m - (BLOCKS - 1) / 2.0) * 0.1 / BLOCKS;
      Row cells = Rows.noise(CARRIERS, random);
      for (Echo echo : echoes) {
        double size = Math.sqrt(Math.pow(10, echo.snrDb() / 10) / (BLOCKS * CARRIERS));
        double delayCells = echo.y() - 1e6 * 10 * echo.x() / FREQUENCY_HZ * seconds;
        ROWS.addTone(
            Tone.through(
                (CARRIERS - 1) / 2.0,
                Complex.turn(10 * echo.x() * seconds).times(size),
                -delayCells / CARRIERS),
            cells);
      }
      float[] energy = new float[cells.length()];
      Arrays.fill(energy, 0, CARRIERS, 1);
      ROWS.weigh(cells, energy, cells);
      blocks.add(new CellGrid.Block(seconds, cells, energy));
    }
    space.nextCpi();
    return new EchoSearch(
            new CellGrid(blocks, 0.1 / BLOCKS, CARRIERS, 1e6 / CARRIERS, FREQUENCY_HZ, 0, 100e-6),
            space)
        .search();
  }
}
