package dev.tyto.radar.kernel.matrix;

import java.util.Random;
import java.util.concurrent.TimeUnit;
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

/**
 * The PSD projection beside EJML's, at the orders of a region and of the paper's CPI. One
 * eigenvalue in 18 is positive, as at the optimum without bit errors. A region is never tracked.
 */
@NullMarked
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@SuppressWarnings("NullAway.Init")
public class PsdProjectionBenchmark {
  private static final double ACCURACY = 1e-7;

  @Param({"37", "801"})
  public int order;

  private ComplexMatrix[] neighbours;
  private ComplexMatrix work;
  private PsdProjection projection;
  private int calls;

  @Setup
  public void prepare() {
    Random random = new Random(1);
    ComplexMatrix first = RandomMatrices.withPositiveRank(random, order, order / 18);
    ComplexMatrix second = RandomMatrices.copy(first);
    second.addToLower(1e-3, RandomMatrices.hermitian(random, order));
    neighbours = new ComplexMatrix[] {first, second};
    work = new ComplexMatrix(order, order);
    projection = new PsdProjection(order);
    exact();
  }

  @Benchmark
  public final void exact() {
    projection.project(next(), ACCURACY);
  }

  @Benchmark
  public void tracked() {
    projection.track(next(), ACCURACY);
  }

  @Benchmark
  public ComplexMatrix ejml() {
    return EjmlProjection.of(next());
  }

  private ComplexMatrix next() {
    work.copyColumns(0, neighbours[calls++ % 2], order);
    return work;
  }
}
