package dev.tyto.io;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.Splitter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Reads one second of two-channel DVB-T in ci16 from the page cache, and splits its channels. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class ReadingBenchmark {
  private static final int PIECE_SAMPLES = 1 << 15;
  private static final int PIECES = 279;

  private final ByteBuffer piece = ByteBuffer.allocateDirect(8 * PIECE_SAMPLES);

  /** As large as all that is read, so that the output does not stay in the cache. */
  private final byte[][] channels = new byte[2][4 * PIECE_SAMPLES * PIECES];

  private Path file = Path.of("");

  @Setup
  public void write() throws IOException {
    file = Files.write(Files.createTempFile("tyto", ".ci16"), new byte[2 * channels[0].length]);
  }

  @TearDown
  public void delete() throws IOException {
    Files.delete(file);
  }

  @Benchmark
  public byte[][] byWords() {
    try (Bytes data = Bytes.of(file)) {
      for (int i = 0; i < PIECES; i++) {
        Splitter.splitTwo(
            read(data, i),
            Encoding.CI16,
            PIECE_SAMPLES,
            channels[0],
            channels[1],
            4 * PIECE_SAMPLES * i);
      }
    }
    return channels;
  }

  @Benchmark
  public byte[][] plain() {
    try (Bytes data = Bytes.of(file)) {
      for (int i = 0; i < PIECES; i++) {
        read(data, i);
        for (int c = 0; c < 2; c++) {
          Splitter.pick(
              piece,
              4 * c,
              8,
              Encoding.CI16,
              PIECE_SAMPLES,
              Encoding.CI16,
              channels[c],
              4 * PIECE_SAMPLES * i);
        }
      }
    }
    return channels;
  }

  private ByteBuffer read(Bytes data, int index) {
    data.read((long) index * piece.capacity(), piece.clear());
    return piece.clear();
  }
}
