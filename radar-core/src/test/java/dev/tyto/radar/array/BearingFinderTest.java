package dev.tyto.radar.array;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.domain.AntennaArray;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Elevation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BearingFinderTest {
  private static final int ELEMENTS = 5;
  private static final double WAVELENGTH_M = 1.35;
  private static final double NOISE = 0.01;

  @ParameterizedTest
  @ValueSource(doubles = {30, 50})
  void aCircleStatesTheElevationsTrueError(double elevationDeg) {
    List<AntennaArray.Position> circle = new ArrayList<>();
    List<ComplexVector> rows = new ArrayList<>();
    for (int e = 0; e < ELEMENTS; e++) {
      circle.add(AntennaArray.Position.toward(360.0 * e / ELEMENTS, 0.5));
      rows.add(new ComplexVector(ELEMENTS));
      rows.get(e).set(e, new Complex(1, 0));
    }
    BearingFinder finder = new BearingFinder(new Manifold(circle, 0, WAVELENGTH_M, rows, 0));
    Random random = new Random(1);
    int trials = 300;
    double squares = 0;
    for (int trial = 0; trial < trials; trial++) {
      ComplexVector amplitudes =
          Manifold.steering(circle, WAVELENGTH_M, random.nextDouble(360), elevationDeg);
      for (int e = 0; e < ELEMENTS; e++) {
        Complex noise =
            new Complex(random.nextGaussian(), random.nextGaussian()).times(Math.sqrt(NOISE / 2));
        amplitudes.set(e, amplitudes.get(e).plus(noise));
      }
      Elevation found = finder.find(amplitudes, NOISE).get(0).bearing().elevation();
      Elevation read = Elevation.ofDegrees(found.degrees(), found.stdDeg());
      squares +=
          Math.pow((read.cosine() - Math.cos(Math.toRadians(elevationDeg))) / read.cosineStd(), 2);
    }
    assertThat(Math.sqrt(squares / trials)).isBetween(0.85, 1.15);
  }
}
