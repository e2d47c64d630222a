package dev.tyto.radar.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.domain.Complex;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTwinsTest {
  private static final int COUNT = 2000;
  private static final Row A = Rows.noise(COUNT + 16, new Random(1));
  private static final Row B = Rows.noise(COUNT + 16, new Random(2));
  private static final float[] WEIGHTS = B.reals();
  private static final Complex FACTOR = new Complex(0.6, -1.1);
  private static final Tone TONE = new Tone(FACTOR, -0.3217);

  static Stream<Named<BiConsumer<RowKernels, Row>>> rowKernels() {
    return Stream.of(
        Named.of("multiply", (k, out) -> k.multiply(out, B, out)),
        Named.of("multiplyConj", (k, out) -> k.multiplyConj(A, 3, out, out)),
        Named.of("weigh", (k, out) -> k.weigh(A, WEIGHTS, out)),
        Named.of("scale", (k, out) -> k.scale(out, FACTOR, out)),
        Named.of("addScaled", (k, out) -> k.addScaled(A, 3, FACTOR, out)),
        Named.of("addProduct", (k, out) -> k.addProduct(A, 5, B.head(960), out, 19)),
        Named.of(
            "moments",
            (k, out) -> {
              Moments sums = k.moments(A, B, WEIGHTS, 5, 163);
              out.set(0, sums.cross());
              out.set(1, new Complex(sums.first(), sums.second()));
            }),
        Named.of("addPower", (k, out) -> onReals(out, reals -> k.addPower(A, 5, 0.7f, reals))),
        Named.of(
            "store",
            (k, out) ->
                onReals(out.swapped(), reals -> k.store(A, 5, 0.7f, out, 32, 960, reals, false))),
        Named.of(
            "store, adding",
            (k, out) -> {
              Row values = new Row(COUNT);
              onReals(out, reals -> k.store(A, 5, 0.7f, values, 32, 960, reals, true));
              k.addScaled(values, FACTOR, out);
            }),
        Named.of("raise", (k, out) -> onReals(out, reals -> k.raise(A.reals(), 5, reals))),
        Named.of("rotate", (k, out) -> k.rotate(out, TONE, out)),
        Named.of("dot", (k, out) -> out.set(0, k.dot(A, B, 7, 1234))),
        Named.of("sum", (k, out) -> out.set(0, k.sum(A, 7, 1234))),
        Named.of("nextAbove", (k, out) -> out.set(0, k.nextAbove(A.reals(), 9, 1.9f), 0)));
  }

  @ParameterizedTest
  @MethodSource("rowKernels")
  void rowKernelsMatchTheirTwins(BiConsumer<RowKernels, Row> call) {
    assertTwins(new VectorRowKernels(), new PlainRowKernels(), call);
  }

  static Stream<Named<BiConsumer<SumKernels, Row>>> sumKernels() {
    float[][] factors = new float[5][];
    Arrays.setAll(factors, j -> Rows.noise(8, new Random(j)).reals());
    return Stream.of(
        Named.of(
            "addMixed",
            (k, out) -> {
              List<Row> outs = Stream.generate(() -> new Row(COUNT)).limit(5).toList();
              k.addMixed(new Row[] {A, B, A, B, B, A}, factors, 2, outs.toArray(Row[]::new));
              for (int j = 0; j < outs.size(); j++) {
                Kernels.ROWS.addScaled(outs.get(j), Complex.turn(j / 7.0), out);
              }
            }),
        Named.of("mix", (k, out) -> k.mix(new Row[] {A, B, A, B}, 3, factors[0], out, 32, 960)),
        Named.of(
            "mix of three", (k, out) -> k.mix(new Row[] {B, A, B}, 0, factors[0], out, 0, 960)),
        Named.of("mix of one", (k, out) -> k.mix(new Row[] {A}, 3, factors[0], out, 32, 960)),
        Named.of("addTurned", (k, out) -> k.addTurned(new Row[] {A, B, A, B}, 3, B, 1, 4, out)),
        Named.of("addEchoes", KernelTwinsTest::addEchoes));
  }

  private static void addEchoes(SumKernels kernels, Row out) {
    List<Tone> tones =
        IntStream.range(0, 7).mapToObj(i -> new Tone(FACTOR.times(0.3), i / 7.1)).toList();
    double[][] shares = new double[3][tones.size()];
    for (double[] ofShift : shares) {
      Arrays.setAll(ofShift, j -> ofShift == shares[1] && j % 3 > 0 ? 0 : A.re(j));
    }
    Complex[] turns = {Complex.turn(0.2), Complex.ONE, Complex.turn(-0.4)};
    kernels.addEchoes(tones, shares, turns, Rows.noise(960, new Random(4)), out, 17);
  }

  @ParameterizedTest
  @MethodSource("sumKernels")
  void sumKernelsMatchTheirTwins(BiConsumer<SumKernels, Row> call) {
    assertTwins(new VectorSumKernels(), new PlainSumKernels(), call);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8})
  void slicingMatchesItsTwin(int side) {
    float[] pilots = new float[COUNT];
    for (int n = 0; n < COUNT; n += 12) {
      pilots[n] = 4f / 3;
    }
    assertTwins(
        new VectorCellKernels(),
        new PlainCellKernels(),
        (k, out) -> {
          Moments sums = k.slice(A, FACTOR, side, pilots, WEIGHTS, out, 16, 496);
          out.set(0, sums.cross());
          out.set(1, new Complex(sums.first(), sums.second()).times(0.1));
        });
  }

  @Test
  void distortionMatchesItsTwin() {
    assertTwins(
        new VectorCellKernels(),
        new PlainCellKernels(),
        (k, out) -> {
          Row sent = new Row(COUNT);
          k.distort(out, B, FACTOR, A, WEIGHTS, sent);
          Kernels.ROWS.addScaled(sent, FACTOR, out);
        });
  }

  @Test
  void whiteningMatchesItsTwin() {
    assertTwins(
        new VectorCellKernels(),
        new PlainCellKernels(),
        (k, out) -> k.whiten(Rows.noise(960, new Random(4)), WEIGHTS, 0.8f, FACTOR, out, 16));
  }

  private static void onReals(Row row, Consumer<float[]> change) {
    float[] reals = row.reals();
    change.accept(reals);
    row.setReals(reals, reals.length);
  }

  private static <K> void assertTwins(K vector, K plain, BiConsumer<K, Row> call) {
    Row fast = Rows.noise(COUNT, new Random(3));
    Row slow = Rows.noise(COUNT, new Random(3));
    call.accept(vector, fast);
    call.accept(plain, slow);
    assertThat(Rows.distance(slow, Rows.noise(COUNT, new Random(3)))).isGreaterThan(0.1);
    assertThat(Rows.distance(fast, slow)).isLessThan(1e-4);
  }
}
