package dev.tyto.radar.kernel.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.domain.ComplexVector;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixKernelsTest {
  private final MatrixKernels vector = VectorMatrixKernels.create();
  private final MatrixKernels plain = new PlainMatrixKernels(vector.lanes());
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 37})
  void tilesOfEveryHeightMatchTheTwin(int order) {
    ComplexMatrix a = RandomMatrices.hermitian(random, order);
    ComplexMatrix b = RandomMatrices.hermitian(random, order);
    ComplexMatrix fast = new ComplexMatrix(order, order);
    ComplexMatrix slow = new ComplexMatrix(order, order);
    int first = Math.max(0, order - MatrixKernels.TILE_ROWS);
    int column = MatrixKernels.padded(order) - vector.lanes();
    vector.multiplyTile(a, b, fast, first, order - 1, column);
    plain.multiplyTile(a, b, slow, first, order - 1, column);
    assertAlike(fast.re, slow.re);
    assertAlike(fast.im, slow.im);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9, 37})
  void householderStepsMatchTheTwin(int rows) {
    int padded = MatrixKernels.padded(rows);
    double[] fast = random.doubles(2L * rows * vector.lanes()).toArray();
    double[] slow = fast.clone();
    ComplexVector v = randomVector(padded);
    ComplexVector w = randomVector(padded);
    ComplexVector u = randomVector(padded);
    ComplexVector fastProduct = new ComplexVector(padded);
    ComplexVector slowProduct = new ComplexVector(padded);
    vector.reducePanel(fast, rows, padded - vector.lanes(), v, w, u, fastProduct);
    plain.reducePanel(slow, rows, padded - vector.lanes(), v, w, u, slowProduct);
    assertAlike(fast, slow);
    assertAlike(fastProduct.re(), slowProduct.re());
    assertAlike(fastProduct.im(), slowProduct.im());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 9, 37})
  void reflectionsMatchTheTwin(int order) {
    ComplexMatrix reflectors = RandomMatrices.hermitian(random, order);
    ComplexMatrix fast = RandomMatrices.hermitian(random, order);
    ComplexMatrix slow = RandomMatrices.copy(fast);
    vector.reflectPanel(reflectors, order - 1, fast, 0);
    plain.reflectPanel(reflectors, order - 1, slow, 0);
    assertAlike(fast.re, slow.re);
    assertAlike(fast.im, slow.im);
  }

  private ComplexVector randomVector(int length) {
    return new ComplexVector(random.doubles(length).toArray(), random.doubles(length).toArray());
  }

  private static void assertAlike(double[] fast, double[] slow) {
    assertThat(slow).isNotEqualTo(new double[slow.length]);
    assertThat(fast).containsExactly(slow, within(1e-12));
  }
}
