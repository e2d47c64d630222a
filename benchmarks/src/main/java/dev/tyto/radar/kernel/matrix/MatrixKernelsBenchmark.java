package dev.tyto.radar.kernel.matrix;

import dev.tyto.radar.domain.ComplexVector;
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

/** The solver's kernels beside their plain twins, on one panel of a matrix of a region's order. */
@NullMarked
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class MatrixKernelsBenchmark {
  private static final int ORDER = 37;

  @Param({"vector", "plain"})
  public String kind = "";

  private final Random random = new Random(1);
  private final ComplexMatrix a = RandomMatrices.hermitian(random, ORDER);
  private final ComplexMatrix b = RandomMatrices.hermitian(random, ORDER);
  private final ComplexMatrix c = new ComplexMatrix(ORDER, ORDER);
  private final ComplexMatrix reflectors = new ComplexMatrix(ORDER, ORDER);
  private final double[] panel = random.doubles(2L * ORDER * MatrixKernels.padded(1)).toArray();
  private final ComplexVector v = new ComplexVector(MatrixKernels.padded(ORDER));
  private final ComplexVector p = new ComplexVector(MatrixKernels.padded(ORDER));
  private MatrixKernels kernels = MatrixKernels.BEST;

  @Setup
  public void choose() {
    kernels = kind.equals("plain") ? new PlainMatrixKernels(kernels.lanes()) : kernels;
    v.setTone(0.3);
    // A true reflector, so that repeating it neither overflows nor vanishes.
    for (int i = 0; i < ORDER - 1; i++) {
      reflectors.re[(ORDER - 1) * reflectors.stride + i] = Math.sqrt(2.0 / (ORDER - 1));
    }
  }

  @Benchmark
  public void multiplyTile() {
    kernels.multiplyTile(a, b, c, 0, MatrixKernels.TILE_ROWS - 1, 0);
  }

  @Benchmark
  public void reducePanel() {
    kernels.reducePanel(panel, ORDER, 0, v, v, v, p);
  }

  @Benchmark
  public void reflectPanel() {
    kernels.reflectPanel(reflectors, ORDER - 1, b, 0);
  }
}
