package dev.tyto.radar.kernel;

import dev.tyto.radar.domain.Complex;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The kernels that touch every sample beside their plain twins, on one block of DVB-T 8k. */
@NullMarked
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 2, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class SignalKernelsBenchmark {
  private static final int CARRIERS = 6817;
  private static final Complex FACTOR = new Complex(0.6, -0.8);
  private static final Tone TONE = new Tone(FACTOR, 0.123);

  @Param({"vector", "plain"})
  public String kind = "";

  private final Row a = Rows.noise(CARRIERS, new Random(1));
  private final Row b = Rows.noise(CARRIERS, new Random(2));
  private final Row wide = Rows.noise(CARRIERS + Row.STEP, new Random(3));
  private final Row out = new Row(CARRIERS);
  private final float[] pilots = new float[out.length()];
  private final float[] weights = b.reals();
  private final float[] powers = new float[out.length()];
  private final float[][] factors = {a.reals(), a.swapped().reals(), weights, b.swapped().reals()};
  private final Row[] outs = Stream.generate(() -> new Row(CARRIERS)).limit(4).toArray(Row[]::new);

  private RowKernels rows = Kernels.ROWS;
  private CellKernels cells = Kernels.CELLS;
  private SumKernels sums = Kernels.SUMS;

  /** Not final, so that the JIT knows it no better than it does in the radar. */
  int shift = 1;

  @Setup
  public void choose() {
    if (kind.equals("plain")) {
      rows = new PlainRowKernels();
      cells = new PlainCellKernels();
      sums = new PlainSumKernels();
    }
  }

  @Benchmark
  public void multiply() {
    rows.multiply(a, b, out);
  }

  @Benchmark
  public void multiplyConj() {
    rows.multiplyConj(wide, shift, b, out);
  }

  @Benchmark
  public void weigh() {
    rows.weigh(a, weights, out);
  }

  @Benchmark
  public void scale() {
    rows.scale(a, FACTOR, out);
  }

  @Benchmark
  public void addScaled() {
    rows.addScaled(a, FACTOR, out);
  }

  @Benchmark
  public void addMixed() {
    sums.addMixed(new Row[] {a, b, a, b}, factors, 0, outs);
  }

  @Benchmark
  public void addTurned() {
    sums.addTurned(new Row[] {a, b, a, b}, 0, b, 0, 4, out);
  }

  @Benchmark
  public void mix() {
    sums.mix(new Row[] {a, b, a}, 0, factors[0], out, 0, out.length());
  }

  @Benchmark
  public void addProduct() {
    rows.addProduct(a, 0, b, out, 0);
  }

  @Benchmark
  public void addPower() {
    rows.addPower(a, 0, 1, powers);
  }

  @Benchmark
  public void store() {
    rows.store(a, 0, 2, out, 0, out.length(), powers, false);
  }

  @Benchmark
  public void rotate() {
    rows.rotate(a, TONE, out);
  }

  @Benchmark
  public void addEchoes() {
    sums.addEchoes(
        List.of(TONE, TONE, TONE, TONE),
        new double[][] {{1, 1, 1, 1}},
        new Complex[] {FACTOR},
        b,
        out,
        0);
  }

  @Benchmark
  public Complex dot() {
    return rows.dot(a, b);
  }

  @Benchmark
  public Moments moments() {
    return rows.moments(a, b, weights);
  }

  @Benchmark
  public double sum() {
    return rows.sum(weights, 0, CARRIERS);
  }

  @Benchmark
  public int nextAbove() {
    return rows.nextAbove(weights, 0, 10);
  }

  @Benchmark
  public Moments slice() {
    return cells.slice(a, FACTOR, 8, pilots, weights, out, 0, out.length());
  }

  @Benchmark
  public void distort() {
    cells.distort(a, b, Complex.ZERO, b, weights, out);
  }

  @Benchmark
  public void whiten() {
    cells.whiten(a, weights, 4, FACTOR, out, 0);
  }
}
