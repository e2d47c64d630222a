package dev.tyto.cli.input;

import static dev.tyto.cli.input.Capture.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.cli.Invocation;
import dev.tyto.cli.Served;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * An accident is named on the reports and in a warning, and a sound capture has no trouble in any
 * layout.
 */
class MishapsTest {
  private static final Capture DAB = Capture.of(Preset.DAB.scene(1), 0.51);
  private static final Capture SLICE = Capture.of(Preset.SLICE.scene(1), 0.81);
  private static final int TRANSFER = 131_072;
  private static List<JsonNode> sound = List.of();

  @TempDir Path folder;

  @BeforeAll
  static void processTheSoundSlice(@TempDir Path place) {
    sound = Invocation.of("process", SLICE.save(place, "ci16_le")).reports();

    assertThat(sound).allSatisfy(report -> assertThat(report.get("troubles")).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "true, 700000, 131072",
    "false, 700000, 131072",
    "true, 1100000, 131072",
    "true, 1050000, 512"
  })
  void afterOneChannelLosesATransferTheEchoesAreStillFound(boolean surveillance, int at, int lost) {
    Capture slipped =
        surveillance
            ? SLICE.with(SLICE.reference(), without(SLICE.surveillance(), at, lost))
            : SLICE.with(without(SLICE.reference(), at, lost), SLICE.surveillance());
    Invocation run = Invocation.of("process", slipped.save(folder, "ci16_le"));
    List<JsonNode> reports = run.reports();

    assertThat(run.err()).contains("Warning: channels slip, in CPI 1");
    assertThat(kinds(reports.get(0))).isEmpty();
    assertThat(kinds(reports.get(1))).containsExactly("channels slip");
    assertThat(kinds(reports.get(2)))
        .isEqualTo(lost == TRANSFER ? List.of("channels far apart") : List.of());
    assertThat(reports.get(2).at("/quality/skewSamples").asDouble())
        .isCloseTo(surveillance ? -lost : lost, within(0.5));
    for (int cpi = 1; cpi < 3; cpi++) {
      assertThat(rates(reports.get(cpi))).containsExactly(rates(sound.get(cpi)), within(2.0));
    }
  }

  @Test
  void channelsThatAreOutOfEachOthersReachGiveNoEchoes() {
    Capture apart =
        SLICE.with(
            SLICE.part(0, 620_000).reference(), SLICE.part(900_000, 1_520_000).surveillance());

    assertThat(Invocation.of("process", apart.save(folder, "ci16_le")).reports())
        .singleElement()
        .satisfies(
            report -> {
              assertThat(report.get("detections")).isEmpty();
              assertThat(kinds(report)).contains("no coherence");
            });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void bothChannelsLoseTheEndOfEveryBuffer(boolean dab) {
    Capture whole = dab ? DAB : SLICE;
    Capture lossy =
        whole.with(
            withoutEnds(whole.reference(), 32_768, 3232),
            withoutEnds(whole.surveillance(), 32_768, 3232));
    Path file = lossy.save(folder, "ci16_le");

    assertEveryReportNames("dropped samples", "lost", file, "--cpi=0.2");
    assertThat(Invocation.of("inspect", file, "--seconds=0.25").out()).contains("dropped samples");
  }

  @Test
  void oneDropOnBothChannelsMarksItsCpiAlone() {
    Capture lossy =
        DAB.with(
            without(DAB.reference(), 750_000, 7001), without(DAB.surveillance(), 750_000, 7001));

    assertThat(
            Invocation.of("process", lossy.save(folder, "ci16_le")).reports().stream()
                .map(MishapsTest::kinds))
        .containsExactly(List.of(), List.of("dropped samples"));
  }

  @Test
  void aWrongRate() {
    assertEveryReportNames(
        "wrong sample rate",
        "about 2.048MHz",
        DAB.save(folder, "ci8"),
        "--rate=2.4MHz",
        "--cpi=0.2");
  }

  @Test
  void anFmStationsPilotToneShowsAWrongRateAndLostSamples() {
    Capture fm =
        Capture.of(
            Preset.FM
                .scene(1)
                .withNeighbours()
                .with(new Scene.Receiver(256e3, SampleFormat.CI16, 900, 20, -30, 0)),
            1.2);
    Capture lossy =
        fm.with(withoutEnds(fm.reference(), 8192, 900), withoutEnds(fm.surveillance(), 8192, 900));

    assertThat(Invocation.of("process", fm.save(folder, "ci16_le"), "--cpi=0.5").err())
        .contains("fm")
        .doesNotContain("Warning");
    assertEveryReportNames(
        "wrong sample rate",
        "about 256kHz",
        fm.save(folder, "ci16_le"),
        "--cpi=0.5",
        "--rate=300kHz");
    assertEveryReportNames(
        "dropped samples", "pilot tone", lossy.save(folder, "ci16_le"), "--cpi=0.5");
  }

  @Test
  void signedBytesInAWavFile() {
    assertEveryReportNames(
        "wrong sample format",
        "--format ci8.",
        write(folder.resolve("a.wav"), Containers.wav(DAB.rateHz(), "ci8", DAB.reference())),
        write(folder.resolve("b.wav"), Containers.wav(DAB.rateHz(), "ci8", DAB.surveillance())),
        DAB.tuning());
  }

  @Test
  void aTypeOfAnotherWidthIsNamedByProcess() {
    Path file = write(folder.resolve("x.bin"), DAB.part(0, 300_000).bytes("ci16"));

    assertThat(Invocation.of("process", file, "--format=cu8", DAB.tuning()).err())
        .containsOnlyOnce("wrong sample format")
        .contains("--format ci16_le.");
  }

  @Test
  void floatsThatBeginWithNanAreCountedAndInspected() {
    Capture spoilt = DAB.part(0, 600_000);
    Arrays.fill(spoilt.reference(), 0, 6, Float.NaN);

    assertThat(Invocation.of("inspect", spoilt.save(folder, "cf32_le")).out())
        .contains("6 values are NaN", "Lock            1 of 1")
        .containsOnlyOnce("Trouble");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cu8",
        "ci16_be",
        "cf32_le",
        "heimdall",
        "wav",
        "sdriq16",
        "sdriq24",
        "npy",
        "csv",
        "gqrx",
        "rspduo"
      })
  void aSoundCaptureFromAnEightBitReceiverHasNoTrouble(String layout) {
    Capture part = DAB.part(0, 1 << 18);
    for (float[] channel : List.of(part.reference(), part.surveillance())) {
      IntStream.range(0, channel.length).forEach(i -> channel[i] *= 128 / 127.5f);
    }

    assertThat(Invocation.of("inspect", saved(part, layout), "--cpi=0.125").succeeded().out())
        .contains("1 of 1 CPIs", "dab", "No trouble found.");
  }

  @Test
  @Tag("fault")
  void theServiceRunsInATurkishLocale() throws Exception {
    Path reports = folder.resolve("reports.jsonl");
    ProcessBuilder run =
        Served.tyto(List.of("run", DAB.save(folder, "cu8").toString(), "--out=" + reports));
    run.environment().put("JDK_JAVA_OPTIONS", "-Duser.language=tr -Duser.country=TR");

    try (Served served = new Served(folder, run)) {
      served.awaitLine("in 2 CPIs");
      assertThat(Files.readAllLines(reports))
          .hasSize(2)
          .allMatch(line -> line.contains("\"status\":\"ok\""));
    }
  }

  private List<Object> saved(Capture capture, String layout) {
    return switch (layout) {
      case "heimdall" ->
          List.of(
              write(
                  folder.resolve("x.iqf"),
                  Containers.heimdall(capture, capture.count(), 0, Containers.DATA_FRAME)));
      case "wav" ->
          pair(
              capture,
              "225,648MHz.wav",
              channel -> Containers.wav(capture.rateHz(), "cf32", channel));
      case "sdriq16", "sdriq24" ->
          pair(
              capture,
              "x.sdriq",
              channel -> Containers.sdriq(capture, Integer.parseInt(layout.substring(5)), channel));
      case "gqrx" ->
          pair(
              capture,
              "gqrx_20260101_000000_225648000_2048000_fc.raw",
              channel -> Capture.bytes("cf32", 1, channel));
      case "npy" ->
          List.of(write(folder.resolve("x.npy"), Containers.npy(capture)), capture.tuning());
      case "csv" ->
          List.of(write(folder.resolve("x.csv"), Containers.csv(capture)), capture.tuning());
      case "rspduo" ->
          List.of(write(folder.resolve("x.rspduo"), capture.bytes("ci16")), capture.tuning());
      default -> List.of(capture.save(folder, layout));
    };
  }

  private List<Object> pair(Capture capture, String name, Function<float[], byte[]> content) {
    return List.of(
        write(folder.resolve("a/" + name), content.apply(capture.reference())),
        write(folder.resolve("b/" + name), content.apply(capture.surveillance())));
  }

  private static void assertEveryReportNames(String kind, String words, Object... input) {
    Invocation run = Invocation.of("process", List.of(input));

    assertThat(run.reports())
        .hasSizeGreaterThan(1)
        .allSatisfy(
            report -> {
              assertThat(kinds(report)).containsExactly(kind);
              assertThat(report.get("troubles").toString()).contains(words);
            });
    assertThat(run.err()).containsOnlyOnce("Warning: " + kind).contains(words);
  }

  private static List<String> kinds(JsonNode report) {
    return report.get("troubles").findValuesAsText("kind");
  }

  private static double[] rates(JsonNode report) {
    return report.get("detections").findValues("rangeRateMps").stream()
        .mapToDouble(JsonNode::asDouble)
        .sorted()
        .toArray();
  }

  /** As long as before, with zeros at the end. */
  private static float[] without(float[] channel, int from, int count) {
    float[] out = channel.clone();
    System.arraycopy(
        channel, 2 * (from + count), out, 2 * from, channel.length - 2 * (from + count));
    Arrays.fill(out, channel.length - 2 * count, channel.length, 0);
    return out;
  }

  private static float[] withoutEnds(float[] channel, int kept, int lost) {
    FloatBuffer out = FloatBuffer.allocate(channel.length);
    IntStream.range(0, channel.length)
        .filter(i -> i / 2 % (kept + lost) < kept)
        .forEach(i -> out.put(channel[i]));
    return Arrays.copyOf(out.array(), out.position());
  }
}
