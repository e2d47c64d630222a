package dev.tyto.cli.input;

import static dev.tyto.cli.input.Capture.OFDM_OPTIONS;
import static dev.tyto.cli.input.Capture.bytes;
import static dev.tyto.cli.input.Capture.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.cli.Invocation;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One capture, saved in every layout, gives the same detections. */
class EveryLayoutTest {
  private static final int CPIS = 4;
  private static final Capture CAPTURE = Capture.small(CPIS);
  private static final float[] REFERENCE = CAPTURE.reference();
  private static final float[] SURVEILLANCE = CAPTURE.surveillance();
  private static final float[] IDLE = new float[REFERENCE.length];

  private static List<JsonNode> plain = List.of();
  private static List<JsonNode> halfAStepUp = List.of();

  @TempDir Path folder;

  private List<JsonNode> expected = plain;

  @BeforeAll
  static void processThePlainestLayout(@TempDir Path place) {
    plain = Invocation.of("process", CAPTURE.save(place, "cf32_le"), OFDM_OPTIONS).reports();
    Capture lifted = CAPTURE.with(REFERENCE.clone(), SURVEILLANCE.clone());
    for (int i = 0; i < REFERENCE.length; i++) {
      lifted.reference()[i] += 0.5f / 128;
      lifted.surveillance()[i] += 0.5f / 128;
    }
    halfAStepUp = Invocation.of("process", lifted.save(place, "cf32_le"), OFDM_OPTIONS).reports();
    assertThat(plain).hasSize(CPIS).allSatisfy(cpi -> assertThat(cpi.get("detections")).hasSize(4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cf64_le", "cf64_be", "cf32_be", "ci32_le", "ci32_be", "cu32_le", "cu32_be", "ci16_le",
        "ci16_be", "cu16_le", "cu16_be", "ci8", "cu8"
      })
  void sigmfOfEveryComplexDatatype(String datatype) {
    allowFor(datatype);
    assertSame(CAPTURE.save(folder, datatype));
  }

  @Test
  void sigmfNamedByItsDataItsStemOrItsFolder() {
    Path place = folder.resolve("Türm & tôit 2");
    CAPTURE.save(place, "ci16_le");

    assertSame(place.resolve("capture.sigmf-data"));
    assertSame(place.resolve("capture"));
    assertSame(place);
  }

  @Test
  void sigmfOfManyChannels() {
    byte[] data = bytes("ci16_le", 1, IDLE, SURVEILLANCE, IDLE, REFERENCE, IDLE);

    assertSame(Capture.save(folder, CAPTURE.meta("ci16_le", 5, "", ""), data), "--channels", "3,1");
  }

  @Test
  void sigmfCollectionsAndArchives() {
    Map<String, byte[]> files =
        Map.of(
            "set/b.sigmf-meta", CAPTURE.meta("ci16_be", 1, "", "").getBytes(UTF_8),
            "set/b.sigmf-data", bytes("ci16_be", 1, REFERENCE),
            "set/a.sigmf-meta", CAPTURE.meta("cf32_le", 1, "", "").getBytes(UTF_8),
            "set/a.sigmf-data", bytes("cf32_le", 1, SURVEILLANCE),
            "set/both.sigmf-collection",
                "{\"collection\": {\"core:streams\": [{\"name\": \"b\", \"hash\": \"0\"}, [\"a\", \"0\"]]}}"
                    .getBytes(UTF_8));
    files.forEach((name, content) -> write(folder.resolve(name), content));
    Map<String, byte[]> single =
        Map.of(
            "x/x.sigmf-meta", CAPTURE.meta("ci8", 2, "", "").getBytes(UTF_8),
            "x/x.sigmf-data", CAPTURE.bytes("ci8"));

    assertSame(folder.resolve("set/both.sigmf-collection"));
    assertSame(pair(folder.resolve("set/b.sigmf-meta"), folder.resolve("set/a.sigmf-meta")));
    assertSame(write(folder.resolve("set.sigmf"), Containers.tar(files)));
    assertSame(write(folder.resolve("x.sigmf"), Containers.tar(single)));
  }

  @Test
  void sigmfOverAForeignDataset() {
    String meta =
        CAPTURE.meta(
            "ci16_le",
            2,
            ", \"core:dataset\": \"other.dat\", \"core:trailing_bytes\": 21",
            ", \"core:header_bytes\": 13}, {\"core:sample_start\": 1000, \"core:header_bytes\": 6");
    write(
        folder.resolve("other.dat"),
        new byte[13],
        CAPTURE.part(0, 1000).bytes("ci16_le"),
        new byte[6],
        CAPTURE.part(1000, CAPTURE.count()).bytes("ci16_le"),
        new byte[21]);

    assertSame(write(folder.resolve("capture.sigmf-meta"), meta));
  }

  @Test
  void sigmfWhoseFirstCaptureBeginsLate() {
    String meta =
        CAPTURE
            .meta(
                "ci8",
                2,
                "",
                ", \"core:global_index\": 9100}, {\"core:sample_start\": 700, \"core:global_index\": 9700")
            .replace("start\": 0", "start\": 100");

    assertSame(Capture.save(folder, meta, CAPTURE.bytes("ci8")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cu8", "ci8", "ci16", "cf32"})
  void rawAsOneFileAsAPairOrOnStandardInput(String type) {
    allowFor(type);
    Path first = write(folder.resolve("ref.bin"), bytes(type, 1, REFERENCE));
    Path second = write(folder.resolve("surv.bin"), bytes(type, 1, SURVEILLANCE));

    assertSame(pair(first, second), "--format", type, CAPTURE.tuning());
    assertSame(write(folder.resolve("both." + type), CAPTURE.bytes(type)), CAPTURE.tuning());
    assertSameOnStandardInput(CAPTURE.bytes(type), "--format", type, CAPTURE.tuning());
  }

  @Test
  void rawOfManyChannels() {
    Path file = write(folder.resolve("x.cf32"), bytes("cf32", 1, SURVEILLANCE, IDLE, REFERENCE));

    assertSame(file, "--channel-count=3", "--channels=2,0", CAPTURE.tuning());
  }

  @Test
  @Timeout(60)
  void aNamedPipeForEachChannelInEitherOrder() throws Exception {
    Path first = folder.resolve("ref.ci8");
    Path second = folder.resolve("surv.ci8");
    assertThat(new ProcessBuilder("mkfifo", first.toString(), second.toString()).start().waitFor())
        .isZero();
    CompletableFuture<Void> writing =
        CompletableFuture.runAsync(
            () -> {
              write(second, bytes("ci8", 1, SURVEILLANCE));
              write(first, bytes("ci8", 1, REFERENCE));
            });

    assertSame(pair(first, second), CAPTURE.tuning());
    writing.get();
  }

  @Test
  void blah2sRecordingsWithItsConfig() {
    write(folder.resolve("config/config.yml"), "capture:\n  fs: 320000\n  fc: 2000000000\n");
    Path saved = folder.resolve("save");

    assertSame(write(saved.resolve("20260101-120000.rspduo.iq"), CAPTURE.bytes("ci16")));
    assertSame(write(saved.resolve("replay.rspduo"), CAPTURE.bytes("ci16")));
    Path usrp = write(saved.resolve("x.usrp.iq"), bytes("cf32", 384, REFERENCE, SURVEILLANCE));
    assertSame(usrp);
    assertSame(usrp, "--block-samples", 384);
  }

  @Test
  void heimdallFramesInAFolderInOneFileOrOnStandardInput() {
    byte[][] frames =
        IntStream.range(0, 12)
            .mapToObj(i -> Containers.heimdall(CAPTURE, 512, i, Containers.DATA_FRAME))
            .toArray(byte[][]::new);
    for (int i = 0; i < frames.length; i++) {
      write(folder.resolve("frames/frame_" + i + ".iqf"), frames[i], new byte[262_144]);
    }
    byte[] whole = Containers.heimdall(CAPTURE, CAPTURE.count(), 0, Containers.DATA_FRAME);

    assertSame(folder.resolve("frames"));
    assertSame(write(folder.resolve("one.iqf"), whole));
    assertSame(write(folder.resolve("stream.bin"), frames));
    assertSameOnStandardInput(Capture.joined(frames));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cu8", "ci16", "ci24", "ci32", "cf32"})
  void wavWithTheFrequencyInItsName(String type) {
    allowFor(type);
    String name = "SDRSharp_20260101_120000Z_2000000000Hz_IQ.wav";
    byte[] odd = Containers.chunk("JUNK", new byte[7]);

    assertSame(
        pair(
            write(folder.resolve("a/" + name), Containers.wav(320e3, type, REFERENCE, odd)),
            write(folder.resolve("b/" + name), Containers.wav(320e3, type, SURVEILLANCE))));
  }

  @Test
  void wavAndRf64WithAnAuxiChunk() {
    byte[] auxi = Containers.auxi(CAPTURE.frequencyHz());

    assertSame(
        pair(
            write(folder.resolve("a.wav"), Containers.wav(320e3, "ci16", REFERENCE, auxi)),
            write(folder.resolve("b.wav"), Containers.rf64(320e3, SURVEILLANCE, auxi))));
  }

  @Test
  void wavOfFourAudioChannels() {
    byte[] file =
        Containers.wav(320e3, "ci16", new float[0], Containers.auxi(CAPTURE.frequencyHz()));
    ByteBuffer header = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    header
        .putShort(22, (short) 4)
        .putInt(28, 8 * 320_000)
        .putShort(32, (short) 8)
        .putInt(file.length - 4, 8 * CAPTURE.count());

    assertSame(write(folder.resolve("duo.wav"), file, CAPTURE.bytes("ci16")));
  }

  @Test
  void wavFromARecorderThatWasKilled() {
    byte[] unfinished = Containers.wav(320e3, "ci16", REFERENCE);
    Arrays.fill(unfinished, 40, 44, (byte) 0);

    assertSame(
        pair(
            write(folder.resolve("baseband_2000000000Hz_a.wav"), unfinished),
            write(folder.resolve("b.wav"), Containers.wav(320e3, "ci16", SURVEILLANCE))));
  }

  private static List<Object> pair(Path reference, Path surveillance) {
    return List.of("--reference", reference, "--surveillance", surveillance);
  }

  private void assertSameOnStandardInput(byte[] input, Object... options) {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(input));
    try {
      assertSame("-", List.of(options));
    } finally {
      System.setIn(before);
    }
  }

  /** The zero of cu8 lies between two codes, so the same codes stand for values half a step up. */
  private void allowFor(String type) {
    expected = type.equals("cu8") ? halfAStepUp : plain;
  }

  private void assertSame(Object... input) {
    List<JsonNode> reports = Invocation.of("process", List.of(input), OFDM_OPTIONS).reports();
    assertThat(findings(reports)).containsExactly(findings(expected), within(1e-3));
  }

  /**
   * Floats round differently in each format, by far less than a millimetre or a millimetre a
   * second.
   */
  private static double[] findings(List<JsonNode> reports) {
    return Stream.of("firstSample", "rangeM", "rangeRateMps", "snrDb")
        .flatMap(field -> reports.stream().flatMap(cpi -> cpi.findValues(field).stream()))
        .mapToDouble(JsonNode::asDouble)
        .toArray();
  }
}
