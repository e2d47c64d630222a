package dev.tyto.radar.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.clutter.GridModel;
import dev.tyto.radar.clutter.GridModel.Echo;
import dev.tyto.radar.detect.Peak;
import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.domain.MapPicture;
import dev.tyto.radar.estimate.EchoEstimator;
import dev.tyto.radar.estimate.WarmStart;
import dev.tyto.radar.kernel.fft.Workspace;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On grids written from the model, with cells of 10 Hz and 1 µs. */
class CleanTest {
  private GridModel model = new GridModel(48, 200, 600e6);
  private final Workspace space = new Workspace();
  private Ambiguity reference = (delaySeconds, dopplerHz, power) -> false;
  private final Random random = new Random(1);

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
      double x = found.dopplerHz() / 10 - echo.doppler();
      double y = cells(found.rangeM()) - echo.delay();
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

  /** At 30 GHz a breeze covers 12 cells either way, as it does in 5 s at 600 MHz. */
  @Test
  void aBreezeOverManyCellsHidesNoFaintTarget() {
    model = new GridModel(600, 200, 30e9);
    List<Detection> found =
        detect(new Echo(5.5, 20.4, 60), new Echo(-9.7, 33, 55), new Echo(130.4, 70.3, 22));
    assertThat(found).hasSize(1);
    assertThat(found.get(0).dopplerHz()).isCloseTo(1304, within(2.0));
  }

  /** The fastest echo crosses 25 range cells. */
  @ParameterizedTest
  @ValueSource(doubles = {-495.2, -234.6, -15.7, 46.9, 312.5, 490.1})
  void aFaintEchoIsFoundHoweverFarItWalks(double x) {
    model = new GridModel(1000, 200, 20e6);
    List<Detection> found = detect(new Echo(x, 50.3, 22), new Echo(0.8 * x, 20.6, 50));
    assertThat(found).hasSize(2);
    Detection faint =
        found.stream().min(Comparator.comparingDouble(Detection::snrDb)).orElseThrow();
    assertThat(faint.dopplerHz() / 10).isCloseTo(x, within(0.15));
    assertThat(cells(faint.rangeM())).isCloseTo(50.3, within(0.15));
  }

  /** At 3.75 GHz, a drift of one cell is 8 m/s², as in a quarter of a second at UHF. */
  @ParameterizedTest
  @ValueSource(doubles = {27, 35})
  void aPairOutOfPhaseSeldomPassesForAnAircraftInATurn(double snrDb) {
    model = new GridModel(48, 200, 3.75e9);
    int seen = 0;
    int turning = 0;
    for (int trial = 0; trial < 200; trial++) {
      double x = random.nextDouble(8, 20);
      double y = random.nextDouble(5, 90);
      List<Detection> found =
          detect(
              new Echo(x, y, snrDb),
              new Echo(x + random.nextDouble(0.25, 0.6), y, snrDb, random.nextDouble(0.42, 0.58)));
      seen += found.isEmpty() ? 0 : 1;
      turning += found.stream().anyMatch(one -> Math.abs(one.accelerationMps2()) > 8) ? 1 : 0;
    }
    assertThat(seen).isGreaterThan(180);
    assertThat(turning).isLessThan(6);
  }

  @Test
  void theRidgeAtZeroRangeIsNoTargetEvenInATargetsRegion() {
    List<Detection> found = detect(new Echo(9.3, 1.6, 40), new Echo(9.3, 0, 28));
    assertThat(found).hasSize(1);
    assertThat(cells(found.get(0).rangeM())).isCloseTo(1.6, within(0.1));
  }

  @Test
  void aWeakerTargetATenthOfACellFromAnothersDopplerIsNoRepeat() {
    assertThat(detect(new Echo(9.3, 20, 45), new Echo(9.39, 60, 30))).hasSize(2);
  }

  @Test
  void aWeakerEchoAtTheSameDopplerIsDroppedOnlyIfTheReferenceShowsThatPath() {
    assertThat(detect(new Echo(9.3, 20, 40), new Echo(9.3, 31, 24))).hasSize(2);
    reference =
        (delaySeconds, dopplerHz, power) -> Math.abs(delaySeconds - 11e-6) < 1e-6 && power < 0.03;
    List<Detection> found =
        detect(new Echo(9.3, 20, 40), new Echo(9.3, 31, 24), new Echo(9.3, 60, 37));
    assertThat(found)
        .extracting(each -> Math.round(cells(each.rangeM())))
        .containsExactly(20L, 60L);
  }

  /** What is left of a strong echo raises the noise round it, and so lowers its SNR. */
  @Test
  void aRepeatIsKnownByItsPowerThoughItsEchoLiesInRaisedNoise() {
    Clean.Found found = search(new Echo(9.3, 20, 44), new Echo(9.3, 31, 22));
    Clean.Hit strong = found.hits().get(0);
    Peak peak = strong.peak();
    Clean.Hit dimmed =
        new Clean.Hit(
            new Peak(peak.doppler(), peak.delay(), peak.drift(), peak.snr() / 8),
            strong.region(),
            8);

    Clean.Found left =
        MultipathRejection.reject(
            found.with(List.of(dimmed, found.hits().get(1)), List.of()),
            model.grid(random),
            (delaySeconds, dopplerHz, power) -> power < 0.006);

    assertThat(left.hits()).containsExactly(dimmed);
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
        .estimate(search(echoes).regions(), null, model.frequencyHz(), 0, WarmStart.COLD)
        .detections();
  }

  private Clean.Found search(Echo... echoes) {
    space.nextCpi();
    CellGrid grid = model.grid(random, echoes);
    return MultipathRejection.reject(new Clean(List.of(grid), space).search(true), grid, reference);
  }
}
