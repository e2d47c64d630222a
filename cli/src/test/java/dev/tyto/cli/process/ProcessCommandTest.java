package dev.tyto.cli.process;

import static dev.tyto.cli.input.Capture.OFDM_CPI;
import static dev.tyto.cli.input.Capture.OFDM_OPTIONS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.cli.Invocation;
import dev.tyto.cli.input.Capture;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessCommandTest {
  private static final Capture CAPTURE = Capture.small(6);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"dvb-t, dvb-t", "dab, dab", "slice, any", "noise, any"})
  void findsASimulatedScenesAircraftWithNoOption(String scene, String waveform) throws IOException {
    Invocation.of("simulate", "--scene", scene, "--seconds=0.55", "--out", folder.resolve("x"))
        .succeeded();
    JsonNode truth = Invocation.json(Files.readString(folder.resolve("x.truth.json")));

    Invocation run = Invocation.of("process", folder.resolve("x.sigmf-meta"));

    assertThat(run.err()).contains("Chose --waveform " + waveform).doesNotContain("Warning");
    assertThat(run.reports()).isNotEmpty().allSatisfy(report -> assertMatches(report, truth));
  }

  @Test
  void reusedBuffersNeverReachAScanThatStillNeedsThem() throws IOException {
    Invocation.of(
            "simulate",
            "--scene=ofdm",
            "--seconds=1.6",
            "--aircraft=1",
            "--out",
            folder.resolve("x"))
        .succeeded();
    JsonNode truth = Invocation.json(Files.readString(folder.resolve("x.truth.json")));

    assertThat(Invocation.of("process", folder.resolve("x"), OFDM_OPTIONS).reports())
        .hasSize(333)
        .allSatisfy(
            report ->
                assertThat(report.get("quality").get("referenceSnrDb").asDouble())
                    .isGreaterThan(30))
        .allSatisfy(report -> assertFinds(report, truth.get("aircraft").get(0)));
  }

  @Test
  void blocksOfDvbtAreCountedInTheModeThatIsFound() {
    Scene scene = Preset.DVB_T.scene(1, 0).with(new Scene.DvbT(2048, 8, Constellation.QPSK, 8));
    Path file = Capture.of(scene, 0.12).save(folder, "ci16_le");

    assertThat(Invocation.of("process", file, "--blocks=200").reports())
        .hasSize(2)
        .allSatisfy(
            report ->
                assertThat(report.get("sampleCount").asDouble())
                    .isCloseTo(200 * 2304, within(2400.0)));
  }

  @Test
  void blocksOfASignalThatHasNoneAreRefused() {
    Path file = Capture.of(Preset.NOISE.scene(1, 0), 0.14).save(folder, "ci16_le");

    assertThat(Invocation.of("process", file, "--blocks=200").refusal()).contains("--cpi");
  }

  @Test
  void aRecordingCutOffInMidSampleGivesItsWholeCpisAndAWarning() {
    byte[] data = Arrays.copyOf(CAPTURE.bytes("ci16_le"), 8 * (4 * OFDM_CPI + 700) + 3);
    Path file = Capture.save(folder, CAPTURE.meta("ci16_le", 2, "", ""), data);

    Invocation run = Invocation.of("process", file, OFDM_OPTIONS);

    assertThat(run.reports()).hasSize(4);
    assertThat(run.err()).contains("Warning", "mid-sample", "3 bytes");
  }

  @Test
  void aGapIsInItsReportInAWarningAndInTheSummary() {
    byte[] data =
        Capture.joined(
            CAPTURE.part(0, 3500).bytes("ci8"), CAPTURE.part(3600, CAPTURE.count()).bytes("ci8"));
    String gap = "}, {\"core:sample_start\": 3500, \"core:global_index\": 3600";

    Invocation run =
        Invocation.of(
            "process", Capture.save(folder, CAPTURE.meta("ci8", 2, "", gap), data), OFDM_OPTIONS);

    assertThat(run.reports())
        .extracting(report -> report.get("status").asText() + " " + report.get("lostSamples"))
        .containsExactly("ok 0", "ok 0", "incomplete 100", "ok 0", "ok 0", "ok 0");
    assertThat(run.err()).contains("100 samples (", "1 incomplete; 100 samples lost.");
  }

  @Test
  void aRetuneBeginsANewStreamAtTheNewFrequency() {
    String retune = "}, {\"core:sample_start\": " + 2 * OFDM_CPI + ", \"core:frequency\": 1e9";
    Path file = Capture.save(folder, CAPTURE.meta("ci8", 2, "", retune), CAPTURE.bytes("ci8"));

    assertThat(Invocation.of("process", file, OFDM_OPTIONS).reports())
        .extracting(
            report ->
                report.get("cpi") + " " + Math.round(report.get("frequencyHz").asDouble() / 1e9))
        .containsExactly("0 2", "1 2", "0 1", "1 1", "2 1", "3 1");
  }

  @Test
  void aSignalThatDoesNotLockGivesReportsThatSaySoAndOneWarning() {
    Path file = Capture.of(Preset.NOISE.scene(1), 0.3).save(folder, "ci16_le");

    Invocation run = Invocation.of("process", file, "--waveform=dab", "--cpi=0.1");

    assertThat(run.reports())
        .extracting(report -> report.get("status").asText() + report.get("detections"))
        .containsExactly("no-lock[]", "no-lock[]", "no-lock[]");
    assertThat(run.err().lines().filter(line -> line.startsWith("Warning")))
        .singleElement()
        .asString()
        .contains("no lock");
  }

  @Test
  void swappedOrUnrelatedChannelsGetAWarningOfOneLine() {
    Capture capture = Capture.of(Preset.SLICE.scene(1), 0.1);
    Capture unrelated =
        capture.with(capture.reference(), Capture.of(Preset.NOISE.scene(2), 0.1).surveillance());

    assertThat(
            Invocation.of("process", capture.save(folder, "ci16_le"), "--channels=1,0", "--cpi=0.1")
                .err())
        .containsPattern("Warning: swapped channels.*--channels");
    assertThat(Invocation.of("process", unrelated.save(folder, "ci16_le"), "--cpi=0.1").err())
        .containsOnlyOnce("no coherence");
  }

  @ParameterizedTest
  @CsvSource({
    "--cpi=-1, --cpi must be from",
    "--cpi=30, less than one CPI",
    "--channels=0;0, two different numbers",
    "--channels=0;2, cannot pick channel 2",
    "--channel-count=1, has one channel",
    "--waveform=lte, did you mean any?",
    "--format=mp3, --format must be",
    "--rate=fast, --rate needs a frequency",
    "--reference=x, both --reference and --surveillance",
    "--start-time=yesterday, not a date"
  })
  void anImpossibleOptionIsRefusedBeforeTheOutputIsTouched(String option, String cause) {
    Path earlier = Capture.write(folder.resolve("out.jsonl"), "earlier");

    assertThat(
            Invocation.of("process", CAPTURE.save(folder, "ci8"), option, "--out", earlier)
                .refusal())
        .contains(cause);
    assertThat(earlier).hasContent("earlier");
  }

  @Test
  void aMissingOrEmptyInputIsRefused() {
    Path empty = Capture.save(folder, CAPTURE.meta("ci8", 2, "", ""), new byte[0]);

    assertThat(Invocation.of("process", folder.resolve("none.sigmf-meta")).refusal())
        .startsWith("There is no file");
    assertThat(Invocation.of("process", empty).refusal()).contains("holds no samples");
    assertThat(Invocation.of("process").refusal()).contains("tyto simulate");
  }

  @Test
  void noRecordingIsEverOverwritten() {
    Path meta = CAPTURE.save(folder, "ci8");
    Path data = folder.resolve("capture.sigmf-data");
    Path raw = Capture.write(folder.resolve("raw"), CAPTURE.bytes("ci8"));

    for (List<?> command :
        List.of(
            List.of("process", meta, OFDM_OPTIONS, "--out", data),
            List.of("process", raw, "--format=ci8", CAPTURE.tuning(), OFDM_OPTIONS, "--out", raw),
            List.of("simulate", "--out", meta))) {
      assertThat(Invocation.of(command).refusal()).contains("another");
    }
    assertThat(data).hasBinaryContent(CAPTURE.bytes("ci8"));
    assertThat(raw).hasBinaryContent(CAPTURE.bytes("ci8"));
  }

  private static void assertMatches(JsonNode report, JsonNode truth) {
    assertThat(report.get("detections").size()).isBetween(4, 5);
    truth.get("aircraft").forEach(aircraft -> assertFinds(report, aircraft));
  }

  /** Within a quarter of a resolution cell. */
  private static void assertFinds(JsonNode report, JsonNode aircraft) {
    double seconds =
        (report.get("firstSample").asDouble() + report.get("sampleCount").asDouble() / 2)
            / report.get("sampleRateHz").asDouble();
    Scene.Aircraft now =
        new Scene.Aircraft(
                aircraft.get("rangeM").asDouble(),
                aircraft.get("rangeRateMps").asDouble(),
                aircraft.get("accelerationMps2").asDouble(),
                0)
            .at(seconds);
    JsonNode cells = report.get("quality");
    assertThat(report.get("detections"))
        .anySatisfy(
            found -> {
              assertThat(found.get("rangeM").asDouble())
                  .isCloseTo(now.rangeM(), within(cells.get("rangeCellM").asDouble() / 4));
              assertThat(found.get("rangeRateMps").asDouble())
                  .isCloseTo(now.rangeRateMps(), within(cells.get("rateCellMps").asDouble() / 4));
            });
  }
}
