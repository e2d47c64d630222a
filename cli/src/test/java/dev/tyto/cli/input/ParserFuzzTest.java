package dev.tyto.cli.input;

import static dev.tyto.cli.input.Capture.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.io.ChunkSet;
import dev.tyto.io.ChunkSource;
import dev.tyto.io.Input;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.InputRequest;
import dev.tyto.job.window.ChunkCheck;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.SettingsException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However a file is damaged, it is read into chunks that the job accepts, or refused in a line. */
@Timeout(120)
class ParserFuzzTest {
  private static final int ROUNDS = Integer.getInteger("tyto.fuzz.rounds", 600);
  private static final Capture CAPTURE = Capture.small(1).part(0, 64);
  private static final List<String> WORDS =
      List.of(
          "-1",
          "0",
          "1e999",
          "9223372036854775807",
          "99999999999",
          "NaN",
          "null",
          "[]",
          "{}",
          "\"",
          ",",
          ":",
          "\n",
          "\\u0000",
          "1e-300",
          ".",
          "MHz",
          "&a ",
          "*a",
          "é");
  private static final String META =
      CAPTURE.meta(
          "ci16_le",
          2,
          ", \"core:offset\": 0, \"core:trailing_bytes\": 8",
          ", \"core:datetime\": \"2026-01-31T13:04:05.5+01:00\", \"core:header_bytes\": 8},"
              + " {\"core:sample_start\": 20, \"core:global_index\": 30, \"core:datetime\": 1769864645");

  @TempDir Path folder;

  @Test
  void sigmfMetadata() {
    fuzzFile(Capture.save(folder, META, CAPTURE.bytes("ci16_le")), META.getBytes(UTF_8));
  }

  @Test
  void sigmfCollections() {
    Capture.save(folder, META, CAPTURE.bytes("ci16_le"));
    String streams =
        "{\"collection\": {\"core:streams\": [{\"name\": \"capture\"}, [\"capture\"]]}}";
    fuzzFile(folder.resolve("x.sigmf-collection"), streams.getBytes(UTF_8));
  }

  @Test
  void sigmfArchives() {
    fuzzFile(
        folder.resolve("x.sigmf"),
        Containers.tar(
            Map.of("x.sigmf-meta", META.getBytes(UTF_8), "x.sigmf-data", CAPTURE.bytes("ci16"))));
  }

  @Test
  void wavAndRf64() {
    byte[] auxi = Containers.auxi(1e8);
    float[] few = Arrays.copyOf(CAPTURE.reference(), 16);
    Path other = write(folder.resolve("b.wav"), Containers.wav(320e3, "ci16", few));
    fuzzFile(folder.resolve("a.wav"), Containers.wav(320e3, "ci16", few, auxi), other);
    fuzzFile(folder.resolve("a.wav"), Containers.rf64(320e3, few, auxi), other);
  }

  @Test
  void heimdallFrames() {
    fuzzFile(
        folder.resolve("x.iqf"),
        Capture.joined(
            Containers.heimdall(CAPTURE, 2, 0, Containers.DATA_FRAME),
            Containers.heimdall(CAPTURE, 2, 2, Containers.DATA_FRAME)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "integers.npy",
        "records.npy",
        "numbered.npz",
        "packed.npz",
        "integers.mat",
        "structure.mat",
        "v73.mat",
        "plain.h5",
        "chunked.h5",
        "latest.h5",
        "overflow.dat",
        "complex.txt"
      })
  void arraysTextAndGnuRadiosFiles(String name) throws IOException {
    Path file = folder.resolve(name);
    InputRequest request =
        new InputRequest(List.of(file.toString()), null, 2e6, 2e8, null, null, null, null, null);
    fuzz(
        Files.readAllBytes(ForeignFilesTest.FOREIGN.resolve(name)),
        ROUNDS / 6,
        bytes -> {
          write(file, bytes);
          read(request);
        });
  }

  @Test
  void sdrangelsFiles() {
    byte[] clean = Containers.sdriq(CAPTURE, 24, Arrays.copyOf(CAPTURE.reference(), 16));
    fuzzFile(folder.resolve("a.sdriq"), clean, write(folder.resolve("b.sdriq"), clean));
  }

  @Test
  void blah2sConfigAsTheConfigFile() {
    Path file = folder.resolve("config.yml");
    fuzz(
        "capture:\n  fs: 2000000\nlocation:\n  rx: {latitude: 51.5, longitude: -0.7}\n"
            .getBytes(UTF_8),
        ROUNDS / 6,
        bytes -> Opened.with("--config", write(file, bytes)).settings());
  }

  @Test
  void blah2sConfig() {
    Path recording = write(folder.resolve("x.rspduo"), CAPTURE.bytes("ci16"));
    fuzz(
        "capture:\n  fs: 2000000\n  fc: 204640000\n  device: {type: \"RspDuo\"}\n".getBytes(UTF_8),
        bytes -> {
          write(folder.resolve("config.yml"), bytes);
          read(recording.toString());
        });
  }

  @Test
  void configFiles() {
    String config =
        """
        waveform = dvb-t # TV
        cpi: 250ms
        [roof]
        max-range = '50 km'
        swap-iq
        rx-latitude = -34.9
        rx-longitude = 138,6
        rate = 2.4e6
        """;
    fuzz(config.getBytes(UTF_8), bytes -> ReceiverSettings.of(bytes, "x", Map.of()));
  }

  private static void fuzzFile(Path file, byte[] clean, Path... others) {
    fuzz(
        clean,
        bytes -> {
          String first = write(file, bytes).toString();
          read(
              others.length == 0
                  ? new String[] {first}
                  : new String[] {first, others[0].toString()});
        });
  }

  private static void read(String... locations) {
    read(new InputRequest(List.of(locations), null, null, null, null, null, null, null, null));
  }

  private static void read(InputRequest request) {
    Input input = Input.of(request, new SettingsNotation(), warning -> {});
    try (ChunkSource source = input.open("test", 64)) {
      for (ChunkSet chunks = source.next(); chunks != null; chunks = source.next()) {
        ChunkCheck.check(chunks.reference());
      }
    }
  }

  private static void fuzz(byte[] clean, Consumer<byte[]> parser) {
    fuzz(clean, ROUNDS, parser);
  }

  private static void fuzz(byte[] clean, int rounds, Consumer<byte[]> parser) {
    parser.accept(clean);
    int refused = 0;
    for (int seed = 0; seed < rounds; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      byte[] bytes = clean;
      for (int left = 1 + random.nextInt(3); left > 0 && bytes.length > 0; left--) {
        bytes = damaged(bytes, random);
      }
      try {
        parser.accept(bytes);
      } catch (InputException | SettingsException refusal) {
        assertThat(refusal.getMessage()).as("seed " + seed).matches("\\P{Cc}{10,600}[.?]");
        refused++;
      } catch (RuntimeException crash) {
        throw new AssertionError("Seed " + seed + " crashed the parser: " + crash, crash);
      }
    }
    assertThat(refused).isStrictlyBetween(0, rounds);
  }

  private static byte[] damaged(byte[] bytes, SplittableRandom random) {
    // Headers are mostly zeros, and what matters lies beside the rest.
    int at = random.nextInt(bytes.length);
    for (int tries = 0; tries < 50 && bytes[at] == 0; tries++) {
      at = random.nextInt(bytes.length);
    }
    int end = Math.min(bytes.length, at + 1 + random.nextInt(8));
    byte[] other = bytes.clone();
    switch (random.nextInt(6)) {
      case 0 -> other[end - 1] = (byte) random.nextInt();
      case 1 -> Arrays.fill(other, at, end, (byte) (random.nextBoolean() ? -1 : 0));
      case 2 -> other = Arrays.copyOf(bytes, at);
      default ->
          other =
              Capture.joined(
                  Arrays.copyOf(bytes, at),
                  WORDS.get(random.nextInt(WORDS.size())).getBytes(UTF_8),
                  Arrays.copyOfRange(bytes, random.nextBoolean() ? at : end, bytes.length));
    }
    return other;
  }
}
