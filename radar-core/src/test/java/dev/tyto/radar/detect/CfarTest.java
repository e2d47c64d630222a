package dev.tyto.radar.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.clutter.ClutterMotion;
import dev.tyto.radar.clutter.GridModel;
import dev.tyto.radar.clutter.GridModel.Echo;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.map.RangeDopplerMap;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CfarTest {
  private static final GridModel MODEL = new GridModel(200, 120, 6e8);
  private static final int MAPS = 40;
  private final Random random = new Random(1);

  /** Four arms of 0.1% each, and as much again from the error of the whole map's noise. */
  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void noiseAloneSeldomMakesARidge(int elements) {
    double raised = mean(elements, List.of(), cfar -> shareRaised(cfar, 20, 80, 10, 90));

    assertThat(raised).isBetween(0.001, 0.012);
  }

  @Test
  void aRidgeOfThreeTimesTheNoiseRaisesIt() {
    List<Echo> ridge = IntStream.range(10, 90).mapToObj(x -> new Echo(x, 50, 3)).toList();

    assertThat(mean(1, ridge, cfar -> shareRaised(cfar, 20, 80, 50, 51))).isGreaterThan(0.98);
  }

  /** The arm's mean is 8 dB over the noise. */
  @Test
  void twoOtherEchoesOnAnArmRaiseItLittle() {
    List<Echo> two = List.of(new Echo(55, 50, 18), new Echo(62, 50, 18));

    assertThat(mean(1, two, cfar -> Levels.decibels(cfar.noiseAt(48, 50) / cfar.noise())))
        .isLessThan(2.5);
  }

  private double mean(int elements, List<Echo> echoes, ToDoubleFunction<Cfar> figure) {
    return Stream.generate(() -> cfar(elements, echoes.toArray(Echo[]::new)))
        .limit(MAPS)
        .mapToDouble(figure)
        .average()
        .orElseThrow();
  }

  private static double shareRaised(Cfar cfar, int fromX, int toX, int fromY, int toY) {
    int raised = 0;
    for (int x = fromX; x < toX; x++) {
      for (int y = fromY; y < toY; y++) {
        raised += cfar.noiseAt(x, y) > cfar.noise() ? 1 : 0;
      }
    }
    return (double) raised / ((toX - fromX) * (toY - fromY));
  }

  private Cfar cfar(int elements, Echo... echoes) {
    List<CellGrid> grids =
        Stream.generate(() -> MODEL.grid(random, echoes)).limit(elements).toList();
    ClutterMotion clutter = new ClutterMotion(grids.get(0), grids.get(0).energies());
    RangeDopplerMap map = new RangeDopplerMap(grids, clutter, new Workspace());
    map.form(element -> grids.get(element).blocks()::get);
    return new Cfar(map, new float[1]);
  }
}
