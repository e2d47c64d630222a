package dev.tyto.radar.kernel.samples;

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

/** From bytes to floats beside the plain twin, on one block of DVB-T 8k. */
@NullMarked
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 2, time = 250, timeUnit = TimeUnit.MILLISECONDS)
public class ConverterBenchmark {
  private static final int CARRIERS = 6817;
  private static final Converter.Scaling SCALING = new Converter.Scaling(2, 2, 1, 1);

  @Param({"vector", "plain"})
  public String kind = "";

  @Param({"CF32", "CI16", "CU8"})
  public SampleFormat format = SampleFormat.CF32;

  private final Row out = new Row(CARRIERS);
  private final byte[] bytes = new byte[8 * CARRIERS];
  private Converter converter = Converter.BEST;

  @Setup
  public void choose() {
    if (kind.equals("plain")) {
      converter = new PlainConverter();
    }
  }

  @Benchmark
  public void convert() {
    converter.convert(format, bytes, 0, CARRIERS, SCALING, out, 0);
  }
}
