package dev.tyto.cli.input;

import static dev.tyto.cli.input.Capture.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tyto.cli.Invocation;
import dev.tyto.io.ChunkSet;
import dev.tyto.io.source.Description;
import dev.tyto.io.source.Encoding;
import dev.tyto.schemas.IqChunk;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that NumPy, SciPy, h5py and GNU Radio wrote, by write.py, give the values that went in. */
class ForeignFilesTest {
  static final Path FOREIGN = Path.of("src/test/resources/foreign");

  private static final int SAMPLES = 48;
  private static final String RATE = "--rate=2048000";
  private static final String FREQUENCY = "--frequency=225648000";
  private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rows.npy",
        "columns.npy",
        "fortran.npy",
        "integers.npy",
        "four-columns.npy",
        "records.npy",
        "complex.txt"
      })
  void anArrayEitherWayRound(String name) {
    assertHolds(Opened.with(FOREIGN.resolve(name), RATE, FREQUENCY));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "named.npz",
        "packed.npz",
        "numbered.npz",
        "named.mat",
        "packed.mat",
        "structure.mat",
        "integers.mat",
        "v73.mat",
        "plain.h5",
        "chunked.h5",
        "latest.h5",
        "inline.dat"
      })
  void aFileThatStatesItsTuningIsKnownByItsContentAndOutranksTheFormat(String name)
      throws IOException {
    Opened opened =
        Opened.with(Files.copy(FOREIGN.resolve(name), folder.resolve("x.cu8")), "--format=ci16");

    assertHolds(opened);
    assertThat(opened.warnings)
        .isNotEmpty()
        .allMatch(line -> line.endsWith("--format does not apply."));
  }

  @ParameterizedTest
  @ValueSource(strings = {"named.npz", "inline.dat", "detached.dat", "detached.dat.hdr"})
  void theTimeIsTheFiles(String name) {
    Opened opened = Opened.with(FOREIGN.resolve(name));

    assertHolds(opened);
    assertThat(opened.input().description().start()).isEqualTo(START);
    assertThat(opened.warnings).isEmpty();
  }

  @Test
  void anOverflowInGnuRadiosFileIsAGap() {
    Opened opened = Opened.with(FOREIGN.resolve("overflow.dat"));

    assertHolds(opened);
    assertThat(opened.warnings)
        .first()
        .asString()
        .startsWith("500 samples")
        .contains("after sample 30");
  }

  @Test
  void arraysWithOtherNamesAreListedAndPickedByNumber() {
    Path file = FOREIGN.resolve("unclear.npz");

    assertThat(Invocation.of("process", file).refusal())
        .contains("--channels R,S", "0: 'north', 1: 'south', 2: 'west'");
    assertHolds(Opened.with(file, "--channels=1,0"));
  }

  @Test
  void aFileWithoutSamplesSaysWhatItHolds() {
    assertThat(Invocation.of("process", FOREIGN.resolve("map.npz")).refusal())
        .contains("'power' with 65 by 65 real numbers");
  }

  @ParameterizedTest
  @CsvSource({
    "columns.npy, 80, 45",
    "rows.npy, 80, 38",
    "inline.dat, 32, 46",
    "complex.txt, 9, 47"
  })
  void aFileThatIsCutShortGivesWhatItHasWithAWarning(String name, int lostBytes, int samples)
      throws IOException {
    byte[] whole = Files.readAllBytes(FOREIGN.resolve(name));
    Opened opened =
        Opened.with(
            write(folder.resolve(name), Arrays.copyOf(whole, whole.length - lostBytes)),
            RATE,
            FREQUENCY);

    assertThat(values(opened)).containsExactly(expected(samples));
    assertThat(opened.warnings).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%d, %d, %d, %d\n",
        "%d,0;%d,0;%d,0;%d,0\r\n",
        "\"%d\"\t%d\t%d.0e0\t%d\r",
        " %d  %d %d %d \n\n"
      })
  void textInEachStyleAndEncoding(String row) {
    float[] v = expected(SAMPLES);
    String text =
        "\uFEFFRoof, 2026-01-01\nI1,Q1,I2,Q2\n"
            + IntStream.range(0, SAMPLES)
                .mapToObj(
                    n ->
                        row.formatted(
                            (int) v[4 * n],
                            (int) v[4 * n + 1],
                            (int) v[4 * n + 2],
                            (int) v[4 * n + 3]))
                .collect(Collectors.joining());

    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      assertHolds(
          Opened.with(
              write(
                  folder.resolve("x.csv"),
                  text.getBytes(java.nio.charset.Charset.forName(charset))),
              RATE,
              FREQUENCY));
    }
  }

  @Test
  void otherTextIsCalledText() {
    Path notes =
        write(folder.resolve("notes.bin"), "Taken on the roof.\nIt rained.\n".getBytes(UTF_8));

    assertThatThrownBy(() -> Opened.with(notes, "--format=cu8").input())
        .hasMessageContaining("is text");
  }

  @Test
  void gqrxsNameGivesTheTypeTheTuningAndTheTime() {
    Path file =
        write(folder.resolve("gqrx_20260101_000000_225648000_2048000_fc.raw"), new byte[80]);
    Description stated = Opened.with(file).input().description();

    assertThat(List.of(stated.datatype(), stated.channels())).containsExactly("cf32_le", 1);
    assertThat(stated)
        .extracting("sampleRateHz", "frequencyHz", "start")
        .containsExactly(2.048e6, 225.648e6, START);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "roof_225,648MHz | 225648000",
        "225.648 MHz | 225648000",
        "225p648mhz_2048kHz | 225648000",
        "225,648kHz | 225648000",
        "225.648.000Hz | 225648000",
        "225,648,000Hz | 225648000",
        "1,8GHz | 1800000000",
        "ch1_602MHz | 602000000",
        "20260131_120000_602MHz | 602000000",
        "2026-01-31_602MHz | 602000000",
        "12-30-45_602MHz | 602000000",
        "225_648MHz |",
        "roof225_648MHz |",
        "225 648 000Hz |",
        "98-5MHz |",
        "1_8GHz |",
        "2026-01-31_225_648MHz |"
      })
  void aFrequencyInANameIsReadWholeOrAskedFor(String name, @Nullable Double hertz) {
    Path file = write(folder.resolve(name + ".wav"), Containers.wav(2.048e6, "ci16", new float[8]));
    Description stated = Opened.with(file).input().description();

    assertThat(stated.frequencyHz()).isEqualTo(hertz);
    assertThat(stated.lacks().get(0).contains("one number or two")).isEqualTo(hertz == null);
  }

  @Test
  void sigmfsTimeIsThatOfTheCapturesStart() {
    Capture capture = Capture.small(1);
    String meta =
        capture
            .meta("ci8", 2, "", ", \"core:datetime\": \"2026-01-01T00:00:00Z\"")
            .replace("start\": 0", "start\": 320");

    assertThat(
            Opened.with(Capture.save(folder, meta, capture.bytes("ci8")))
                .input()
                .description()
                .start())
        .isEqualTo(START.minusMillis(1));
  }

  @Test
  void blah2sConfigGivesTheTuningTheCpiAndTheSites() {
    Path config =
        write(
            folder.resolve("radar.yml"),
            """
        capture:
          fs: 2048000
          fc: 225648000
          device: {type: "RspDuo"}
        process:
          data: {cpi: 0.75, buffer: 2}
        location:
          rx: {latitude: 51.5, longitude: -0.7, altitude: 40, name: "Roof"}
          tx: {latitude: 51.4, longitude: -0.1, altitude: 300}
        """);
    Opened opened = Opened.with(FOREIGN.resolve("rows.npy"), "--config", config);

    assertHolds(opened);
    assertThat(opened.settings().toString())
        .contains("cpi=0.75", "rx-latitude=51.5", "rx-name=Roof", "tx-altitude=300");
    assertThat(Opened.with("--config", config, "--cpi=1").settings().forReceiver("").cpiSeconds())
        .isEqualTo(1);
  }

  private static void assertHolds(Opened opened) {
    assertThat(values(opened)).containsExactly(expected(SAMPLES));
    assertThat(opened.chunks().get(0).reference())
        .extracting("sampleRateHz", "frequencyHz")
        .containsExactly(2.048e6, 225.648e6);
  }

  private static float[] expected(int samples) {
    FloatBuffer values = FloatBuffer.allocate(4 * samples);
    IntStream.range(0, samples)
        .forEach(
            n -> values.put(n + 1f).put((float) (-2 * n)).put(100f - 3 * n).put((float) (n % 7)));
    return values.array();
  }

  /** As they were stored: I and Q of the reference, then of the surveillance. */
  private static float[] values(Opened opened) {
    FloatBuffer values = FloatBuffer.allocate(4 * SAMPLES);
    for (ChunkSet set : opened.chunks()) {
      Encoding wire = Encoding.named(set.reference().getFormat()).orElseThrow();
      float scale = wire.kind() == 'f' ? 1 : 1 << (wire.bits() - 1);
      for (int at = 0; at < set.sampleCount() * wire.sampleBytes(); at += wire.sampleBytes()) {
        for (IqChunk chunk : set.all()) {
          values
              .put(0 + scale * wire.value(chunk.getSamples(), at))
              .put(0 + scale * wire.value(chunk.getSamples(), at + wire.bits() / 8));
        }
      }
    }
    return Arrays.copyOf(values.array(), values.position());
  }
}
