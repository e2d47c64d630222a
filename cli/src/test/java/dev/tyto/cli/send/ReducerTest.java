package dev.tyto.cli.send;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.io.ChunkSet;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.kernel.samples.Samples;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.schemas.IqChunk;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReducerTest {
  private static final double RATE_HZ = 8e6;
  private static final double FREQUENCY_HZ = 224e6;

  private record Piece(IqChunk chunk, List<Complex> samples) {}

  @ParameterizedTest
  @CsvSource({"8, 39.5", "16, 76"})
  void roundingStaysSoFarBelowABroadcastOfAnyLevel(String bits, double leastDb) {
    Random random = new Random(1);
    for (double level : List.of(1e-6, 0.1, 3e4)) {
      List<Complex> sent =
          Stream.generate(
                  () -> new Complex(random.nextGaussian(), random.nextGaussian()).times(level))
              .limit(60_000)
              .toList();

      List<Piece> pieces =
          reduce(Map.of("bits", bits), n -> sent.get((int) n), 0, 20_000, 20_000, 60_000);

      assertThat(snrDb(pieces, n -> sent.get((int) n))).isGreaterThan(leastDb);
    }
  }

  @Test
  void theGainFollowsASignalThatGrowsLouder() {
    LongFunction<Complex> tone = n -> Complex.turn(0.0123 * n).times(n < 9000 ? 1 : 100);

    List<Piece> pieces = reduce(Map.of("bits", "8"), tone, 0, 9000, 9000, 18_000);

    assertThat(snrDb(pieces.subList(1, 2), tone)).isGreaterThan(39);
  }

  @Test
  void aBandKeepsItsToneInTimeAndPhaseAcrossChunksAndAGapAndLosesItsNeighbour() {
    double wantedHz = 2.1e6;
    LongFunction<Complex> air =
        n -> Complex.turn(wantedHz / RATE_HZ * n).plus(Complex.turn(-0.1 * n).times(30));

    List<Piece> pieces =
        reduce(
            Map.of("band", "1.536MHz", "band-centre", "225.648MHz"),
            air,
            0,
            20_001,
            20_001,
            20_100,
            20_100,
            50_003,
            61_001,
            70_000,
            70_000,
            90_002);

    IqChunk last = pieces.get(pieces.size() - 1).chunk();
    assertThat(last.getSampleRateHz()).isEqualTo(2e6);
    assertThat(last.getFrequencyHz()).isCloseTo(225.648e6, within(2e3));
    assertThat(last.getLast()).isTrue();
    assertThat(last.getFirstSample() + last.getSamples().remaining() / 4).isEqualTo(22_501);
    assertThat(pieces)
        .allSatisfy(
            piece ->
                assertThat((double) piece.chunk().getTimeMicros())
                    .isCloseTo(piece.chunk().getFirstSample() / 2.0, within(1.0)));
    double cycles = (FREQUENCY_HZ + wantedHz - last.getFrequencyHz()) / 2e6;
    // The filter rings where a run begins and ends.
    LongFunction<Complex> expected =
        n -> n < 64 || Math.abs(n - 15_250) < 64 || n > 22_436 ? null : Complex.turn(cycles * n);
    assertThat(snrDb(pieces, expected)).isGreaterThan(60);
  }

  @ParameterizedTest
  @CsvSource({
    "4MHz, 224MHz, 40% of the capture",
    "1MHz, 100MHz, reach beyond the capture",
    "1kHz, 224MHz, '2,000th'"
  })
  void aBandThatDoesNotFitTheCaptureIsRefused(String width, String centre, String reason) {
    assertThatThrownBy(
            () -> reduce(Map.of("band", width, "band-centre", centre), n -> Complex.ONE, 0, 16))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  /**
   * Sends a chunk for each pair of edges, and returns what comes out on the surveillance channel.
   */
  private static List<Piece> reduce(
      Map<String, String> options, LongFunction<Complex> air, int... edges) {
    List<Piece> pieces = new ArrayList<>();
    Reducer reducer =
        new Reducer(
            Reduction.of(ReceiverSettings.of(options), "roof"),
            chunks -> {
              IqChunk chunk = chunks.elements().get(0);
              Row row = new Row(chunks.sampleCount());
              new Samples(
                      SampleFormat.labelled(chunk.getFormat()).orElseThrow(),
                      List.of(chunk.getSamples()))
                  .read(0, chunks.sampleCount(), row);
              pieces.add(
                  new Piece(
                      chunk, IntStream.range(0, chunks.sampleCount()).mapToObj(row::get).toList()));
            });
    for (int i = 0; i < edges.length; i += 2) {
      int count = edges[i + 1] - edges[i];
      ByteBuffer bytes = ByteBuffer.allocate(8 * count).order(ByteOrder.LITTLE_ENDIAN);
      for (long n = edges[i]; n < edges[i + 1]; n++) {
        bytes.putFloat((float) air.apply(n).re()).putFloat((float) air.apply(n).im());
      }
      IqChunk chunk =
          new IqChunk(
              "roof",
              "one",
              (long) edges[i],
              Math.round(edges[i] / RATE_HZ * 1e6),
              RATE_HZ,
              FREQUENCY_HZ,
              "cf32_le",
              i + 2 == edges.length,
              bytes.flip(),
              null);
      reducer.accept(new ChunkSet(chunk, List.of(chunk), count));
    }
    return pieces;
  }

  /** Against one multiple of what is expected, wherever something is. */
  private static double snrDb(List<Piece> pieces, LongFunction<Complex> expected) {
    Complex cross = Complex.ZERO;
    double got = 0;
    double wanted = 0;
    for (Piece piece : pieces) {
      for (int i = 0; i < piece.samples().size(); i++) {
        Complex truth = expected.apply(piece.chunk().getFirstSample() + i);
        if (truth != null) {
          cross = cross.plus(piece.samples().get(i).timesConj(truth));
          got += piece.samples().get(i).power();
          wanted += truth.power();
        }
      }
    }
    return -10 * Math.log10(got * wanted / cross.power() - 1);
  }
}
