package dev.tyto.radar.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The launcher runs the kernels without the JVM's checks, so their own must catch a short array.
 */
class BoundsTest {
  private static final int LONG = 512;
  private static final List<Object> KERNELS =
      List.of(
          new VectorRowKernels(),
          new VectorCellKernels(),
          new VectorSumKernels(),
          new VectorFftKernels(),
          new VectorConverter());

  static Stream<Method> kernels() {
    return KERNELS.stream()
        .flatMap(kernel -> Arrays.stream(kernel.getClass().getMethods()))
        .filter(method -> method.getDeclaringClass().getSimpleName().startsWith("Vector"));
  }

  /**
   * Each array is short in turn. An output that sets the length may be, but nothing may overrun.
   */
  @ParameterizedTest
  @MethodSource("kernels")
  void noKernelLeavesAShortArrayToTheVectorApi(Method kernel) throws IllegalAccessException {
    Object owner =
        KERNELS.stream().filter(kernel.getDeclaringClass()::isInstance).findFirst().orElseThrow();
    Parameter[] parameters = kernel.getParameters();
    for (int shortened = 0; shortened < parameters.length; shortened++) {
      Object[] arguments = new Object[parameters.length];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = argument(parameters[i], i == shortened ? Row.STEP : LONG);
      }
      try {
        kernel.invoke(owner, arguments);
      } catch (InvocationTargetException refused) {
        assertThat(refused.getCause().getStackTrace())
            .noneMatch(frame -> frame.getClassName().startsWith("jdk.incubator"));
      }
    }
  }

  @Test
  void aShortInputIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new VectorRowKernels().multiply(new Row(32), new Row(16), new Row(32)));
  }

  private static Object argument(Parameter parameter, int length) {
    return switch (parameter
        .getParameterizedType()
        .getTypeName()
        .replace("dev.tyto.radar.signal.", "")) {
      case "Row" -> new Row(length);
      case "java.util.List<Row>" -> List.of(new Row(LONG), new Row(length));
      case "float[]" -> new float[2 * length];
      case "byte[]" -> new byte[8 * length];
      case "float[][]" -> new float[2][LONG];
      case "int" -> number(parameter.getName());
      case "float" -> 1f;
      case "Complex" -> Complex.ONE;
      case "Tone" -> new Tone(Complex.ONE, 0.1);
      case "java.util.List<Tone>" -> List.of(new Tone(Complex.ONE, 0.1));
      case "SampleFormat" -> SampleFormat.CF32;
      case "Converter$Scaling" -> new Converter.Scaling(1, 1, 0, 0);
      default -> throw new AssertionError(parameter);
    };
  }

  private static int number(String name) {
    return switch (name) {
      case "from", "at", "first" -> 0;
      case "stride", "groups", "side" -> Row.STEP;
      case "to", "count", "total" -> LONG;
      default -> throw new AssertionError(name);
    };
  }
}
