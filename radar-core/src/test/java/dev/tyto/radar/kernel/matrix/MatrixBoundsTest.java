package dev.tyto.radar.kernel.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.kernel.KernelProperty;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MatrixBoundsTest {
  private static final int MAX_ORDER = 37;

  static Stream<Method> kernels() {
    return Arrays.stream(MatrixKernels.class.getMethods())
        .filter(method -> method.getReturnType() == void.class);
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void noShapeOrOffsetMakesAKernelOverrun(Method kernel) {
    assertThat(
            KernelProperty.callsTaken(
                VectorMatrixKernels.create(), kernel, MatrixBoundsTest::argument))
        .isPositive();
  }

  private static Object argument(Parameter parameter, Random random) {
    return switch (parameter.getType().getSimpleName()) {
      case "ComplexMatrix" -> new ComplexMatrix(order(random), order(random));
      case "ComplexVector" ->
          new ComplexVector(new double[order(random)], new double[order(random)]);
      case "double[]" -> new double[order(random) * order(random)];
      case "int" -> random.nextInt(-2, MAX_ORDER + 3);
      default -> throw new AssertionError(parameter);
    };
  }

  private static int order(Random random) {
    return random.nextBoolean() ? MAX_ORDER : 1 + random.nextInt(MAX_ORDER);
  }
}
