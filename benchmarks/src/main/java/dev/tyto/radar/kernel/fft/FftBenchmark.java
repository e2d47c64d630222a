package dev.tyto.radar.kernel.fft;

import dev.tyto.radar.kernel.Row;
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

/** The FFT beside JTransforms, on one thread. Zeros stay zeros, and finite. */
@NullMarked
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 2, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class FftBenchmark {
  @Param({"2048", "8192"})
  public int size;

  private Runnable vector = () -> {};
  private Runnable library = () -> {};

  @Setup
  public void plan() {
    Row row = new Row(size);
    Fft vectorFft = new Fft(size);
    LibraryFft libraryFft = new LibraryFft(size, 1);
    vector = () -> vectorFft.forward(row);
    library = () -> libraryFft.forward(row);
  }

  @Benchmark
  public void vector() {
    vector.run();
  }

  @Benchmark
  public void jtransforms() {
    library.run();
  }
}
