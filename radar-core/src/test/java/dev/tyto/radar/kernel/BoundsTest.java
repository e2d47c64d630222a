package dev.tyto.radar.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.samples.Converter;
import dev.tyto.radar.kernel.samples.SampleFormat;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The launcher runs the kernels without the JVM's checks, so their own must catch every overrun.
 */
class BoundsTest {
  private static final int LONG = 256;
  private static final List<SampleFormat> FORMATS = List.of(SampleFormat.values());

  /**
   * The FFT's passes, the converter, and whatever {@link Kernels} holds, so that a new kernel is
   * covered too.
   */
  static Stream<Arguments> kernels() throws ReflectiveOperationException {
    List<Object> owners = new ArrayList<>();
    for (String name :
        List.of(
            "fft.VectorNarrowPass",
            "fft.VectorFourPass",
            "fft.VectorEightPass",
            "fft.VectorLastPass",
            "samples.VectorConverter")) {
      var constructor = Class.forName("dev.tyto.radar.kernel." + name).getDeclaredConstructor();
      constructor.setAccessible(true);
      owners.add(constructor.newInstance());
    }
    for (Field field : Kernels.class.getDeclaredFields()) {
      if (field.getType().isInterface()) {
        owners.add(field.get(null));
      }
    }
    return owners.stream()
        .flatMap(
            owner ->
                Arrays.stream(owner.getClass().getDeclaredMethods())
                    .filter(
                        method ->
                            (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) == 0)
                    .map(method -> Arguments.of(method, owner)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("kernels")
  void noLengthOrOffsetMakesAKernelOverrun(Method kernel, Object owner) {
    assertThat(owner.getClass().getSimpleName()).startsWith("Vector");
    assertThat(KernelProperty.callsTaken(owner, kernel, BoundsTest::argument)).isPositive();
  }

  /** Its rows are shorter than a stride, which the other kernels' arguments seldom are. */
  @Test
  void noLengthOrOffsetMakesThePrunedPassOverrun() throws ReflectiveOperationException {
    BiFunction<Parameter, Random, Object> argument =
        (parameter, random) ->
            switch (parameter.getName()) {
              case "stride" -> Row.STEP * random.nextInt(-1, 7);
              case "factors", "out" -> row(random, Row.STEP * random.nextInt(1, 4));
              default -> argument(parameter, random);
            };

    assertThat(KernelProperty.callsTaken(this, method("VectorPrunedPass", "run"), argument))
        .isGreaterThan(50);
  }

  @Test
  void noLengthOrOffsetMakesTheTransposeOverrun() throws ReflectiveOperationException {
    assumeTrue(Lanes.COUNT == 8, "It serves vectors of eight lanes only.");

    assertThat(
            KernelProperty.callsTaken(
                this, method("VectorSquares", "transpose"), BoundsTest::argument))
        .isPositive();
  }

  private static Method method(String pass, String name) throws ClassNotFoundException {
    return Arrays.stream(Class.forName("dev.tyto.radar.kernel.fft." + pass).getDeclaredMethods())
        .filter(method -> method.getName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aShortInputIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new VectorRowKernels().multiply(new Row(32), new Row(16), new Row(32)));
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 256, 512, 8192})
  void anFftRefusesARowThatIsShorterThanItsSize(int size) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Fft(size).forward(new Row(size - Row.STEP)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Fft(size, Row.STEP).inverse(new Row(size)));
  }

  @ParameterizedTest
  @ValueSource(ints = {Integer.MIN_VALUE, 0, 2, 255, 640, 9 * 64, 1 << 28})
  void thereIsNoFftOfASizeThatThePassesCannotTake(int size) {
    assertThatIllegalArgumentException().isThrownBy(() -> new Fft(size, Row.STEP));
  }

  private static Object argument(Parameter parameter, Random random) {
    return switch (parameter.getParameterizedType().getTypeName().replaceAll("(\\w+\\.)+", "")) {
      case "Row" -> row(random, length(random));
      case "Row[]" ->
          Stream.generate(() -> row(random, length(random)))
              .limit(1 + random.nextInt(5))
              .toArray(Row[]::new);
      case "float[]" -> new float[length(random) * (random.nextBoolean() ? 1 : 2)];
      case "byte[]" -> new byte[length(random) << random.nextInt(4)];
      case "float[][]" -> new float[1 + random.nextInt(5)][length(random)];
      case "int" -> parameter.getName().equals("radix") ? 3 + random.nextInt(6) : index(random);
      case "float" -> 1f;
      case "boolean" -> random.nextBoolean();
      case "double[][]" ->
          Collections.nCopies(1 + random.nextInt(3), new double[] {1, 1, 1, 1, 1, 1, 1})
              .toArray(double[][]::new);
      case "Complex[]" -> new Complex[] {Complex.ONE, Complex.ONE, Complex.ONE};
      case "Complex" -> Complex.ONE;
      case "Tone" -> new Tone(Complex.ONE, 0.1);
      case "List<Tone>" -> Collections.nCopies(random.nextInt(7), new Tone(Complex.ONE, 0.1));
      case "SampleFormat" -> FORMATS.get(random.nextInt(FORMATS.size()));
      case "Converter$Scaling" -> new Converter.Scaling(1, 1, 0, 0);
      default -> throw new AssertionError(parameter);
    };
  }

  /**
   * Without slack, and with either part at each end of its array, so that any overrun leaves it.
   */
  private static Row row(Random random, int count) {
    int length = Row.padded(count);
    Row row = new Row(new float[2 * length], 0, length, length);
    return random.nextBoolean() ? row : row.swapped();
  }

  /** Often the same, so that many calls get past the checks. */
  private static int length(Random random) {
    return random.nextInt(3) > 0 ? LONG : 1 + random.nextInt(2 * LONG);
  }

  private static int index(Random random) {
    return switch (random.nextInt(5)) {
      case 0 -> 0;
      case 1 -> 1 << random.nextInt(9);
      case 2 -> Row.STEP * random.nextInt(-1, LONG / Row.STEP + 2);
      case 3 -> random.nextInt(-3, Row.STEP);
      default -> random.nextInt(LONG + Row.STEP);
    };
  }
}
