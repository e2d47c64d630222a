package dev.tyto.radar.kernel.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.domain.Complex;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PsdProjectionTest {
  private static final double ACCURACY = 1e-9;
  private static final int TRACKED_ORDER = 130;

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8, 9, 37, 64, TRACKED_ORDER})
  void matchesEjmlOnRandomMatrices(int order) {
    assertMatchesEjml(RandomMatrices.hermitian(random, order));
    assertMatchesEjml(RandomMatrices.withPositiveRank(random, order, 1 + order / 10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0, 1})
  void matchesEjmlWhereEigenvaluesRepeat(double shift) {
    for (int atoms = 0; atoms < 3; atoms++) {
      // Atoms a cell apart are orthogonal, so these share one eigenvalue.
      ComplexMatrix matrix = new ComplexMatrix(37, 37);
      for (int i = 0; i < 37; i++) {
        matrix.re[i * matrix.stride + i] = shift;
        for (int j = 0; j <= i && i < 36; j++) {
          for (int k = 0; k < atoms; k++) {
            Complex turn = Complex.turn(k * (i - j) / 6.0);
            matrix.re[i * matrix.stride + j] += turn.re();
            matrix.im[i * matrix.stride + j] += turn.im();
          }
        }
      }
      assertMatchesEjml(matrix);
    }
  }

  @Test
  void trackingClosesInOnEjmlsProjection() {
    ComplexMatrix matrix = RandomMatrices.withPositiveRank(random, TRACKED_ORDER, 8);
    PsdProjection projection = new PsdProjection(TRACKED_ORDER);
    projection.project(RandomMatrices.copy(matrix), ACCURACY);
    assertThat(projection.canTrack()).isTrue();
    ComplexMatrix before = EjmlProjection.of(matrix);
    matrix.addToLower(0.01, RandomMatrices.hermitian(random, TRACKED_ORDER));
    ComplexMatrix expected = EjmlProjection.of(matrix);

    assertThat(trackingError(projection, matrix, expected, 1))
        .isLessThan(0.1 * distance(before, expected));
    assertThat(trackingError(projection, matrix, expected, 10)).isLessThan(1e-6);
  }

  @Test
  void trackingFindsEigenvaluesThatTurnPositive() {
    ComplexMatrix matrix = RandomMatrices.withPositiveRank(random, TRACKED_ORDER, 4);
    PsdProjection projection = new PsdProjection(TRACKED_ORDER);
    projection.project(RandomMatrices.copy(matrix), ACCURACY);
    matrix.addToLower(
        0.5, EjmlProjection.of(RandomMatrices.withPositiveRank(random, TRACKED_ORDER, 3)));

    assertThat(trackingError(projection, matrix, EjmlProjection.of(matrix), 15)).isLessThan(1e-6);
  }

  private static double trackingError(
      PsdProjection projection, ComplexMatrix matrix, ComplexMatrix expected, int steps) {
    ComplexMatrix work = matrix;
    for (int step = 0; step < steps; step++) {
      work = RandomMatrices.copy(matrix);
      projection.track(work, ACCURACY);
    }
    return distance(work, expected);
  }

  private static void assertMatchesEjml(ComplexMatrix matrix) {
    ComplexMatrix expected = EjmlProjection.of(matrix);
    new PsdProjection(matrix.rows).project(matrix, ACCURACY);
    assertThat(distance(matrix, expected)).isLessThan(1e-7);
  }

  private static double distance(ComplexMatrix a, ComplexMatrix b) {
    return Math.sqrt(RandomMatrices.copy(a).addToLower(-1, b));
  }
}
