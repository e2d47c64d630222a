package dev.tyto.cli.send;

import static dev.tyto.cli.input.Containers.CALIBRATION_FRAME;
import static dev.tyto.cli.input.Containers.DATA_FRAME;
import static dev.tyto.cli.input.Containers.heimdall;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.cli.Invocation;
import dev.tyto.cli.Served;
import dev.tyto.cli.Tyto;
import dev.tyto.cli.embedded.EmbeddedBroker;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.cli.input.Capture;
import dev.tyto.cli.input.HeimdallMock;
import dev.tyto.schemas.IqChunk;
import dev.tyto.schemas.codec.ChunkCodec;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicLayout;
import dev.tyto.topics.TopicReader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class SendCommandTest {
  private static final Capture CAPTURE = Capture.small(25);

  private static EmbeddedBroker broker;

  @TempDir Path folder;

  @BeforeAll
  static void startBroker(@TempDir Path data) throws Exception {
    broker = EmbeddedBroker.start(data, Ports.LOOPBACK, Ports.free(), Map.of());
    TopicLayout.DEFAULT.ensure(Connection.to(broker.address()));
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @Test
  void aRecordingArrivesWholeAndAsANewStreamEachTime() {
    List<Object> command =
        List.of(
            "send",
            CAPTURE.save(folder, "ci16_le"),
            "--receiver=roof",
            "--bootstrap-servers",
            broker.address());

    assertThat(Invocation.of(command).succeeded().err()).contains("0.12 s sent, 0 samples lost");
    Invocation.of(command, "--speed=max").succeeded();

    List<IqChunk> chunks = await("roof", 8);
    ByteBuffer samples = ByteBuffer.allocate(4 * CAPTURE.count());
    chunks.subList(0, 4).forEach(chunk -> samples.put(chunk.getSamples()));
    assertThat(samples.array()).isEqualTo(Capture.bytes("ci16_le", 1, CAPTURE.surveillance()));
    assertThat(chunks.get(3).getLast()).isTrue();
    assertThat(chunks.get(4).getStream()).isNotEqualTo(chunks.get(0).getStream());
  }

  @Test
  void aLiveKrakenIsSentWithItsGapsUntilASignalEndsTheStream() throws Exception {
    List<byte[]> script =
        List.of(
            heimdall(CAPTURE, 3200, 0, DATA_FRAME),
            heimdall(CAPTURE, 3200, 1, CALIBRATION_FRAME),
            heimdall(CAPTURE, 3200, 2, DATA_FRAME),
            HeimdallMock.HANG_UP,
            heimdall(CAPTURE, 3200, 5, DATA_FRAME));
    Path log = folder.resolve("log");
    try (HeimdallMock mock = new HeimdallMock(script)) {
      Process sender =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-cp",
                  System.getProperty("java.class.path"),
                  Tyto.class.getName(),
                  "send",
                  mock.address(),
                  "--receiver=kraken",
                  "--bootstrap-servers=" + broker.address())
              .redirectError(log.toFile())
              .start();
      try {
        await("kraken", 3);
        sender.destroy();
        assertThat(sender.waitFor()).isEqualTo(143);
        Served.await(mock::departures, left -> left == 2);
        assertThat(mock.isDead()).as("the server, after a signal in mid-request").isFalse();
      } finally {
        sender.destroyForcibly();
      }
    }

    List<IqChunk> chunks = await("kraken", 4);
    assertThat(chunks)
        .extracting(IqChunk::getFirstSample)
        .containsExactly(0L, 6400L, 16_000L, 19_200L);
    assertThat(chunks).extracting(IqChunk::getLast).containsExactly(false, false, false, true);
    assertThat(Files.readString(log)).contains("0.03 s sent, 9600 samples lost");
  }

  @Test
  void anArrayThatWasSentIsRecordedInItsOrderWithSettingsThatNameTheFilesChannels()
      throws Exception {
    byte[] five = new byte[5 * 4 * 40_000];
    new SplittableRandom(1).nextBytes(five);
    Path raw = Files.write(folder.resolve("five.ci16"), five);
    Path config =
        Files.writeString(
            folder.resolve("line.conf"),
            """
            rate = 320kHz
            frequency = 2GHz
            [line]
            channels = 3
            elements = 4,0,1
            array = line
            spacing = 7cm
            heading = 20
            calibration = none
            """);
    List<Object> common = List.of("--config", config, "--bootstrap-servers", broker.address());
    Invocation.of("send", raw, "--channel-count=5", "--speed=max", common).succeeded();

    Invocation.of("record", "--last=0.1s", "--out", folder.resolve("line"), common).succeeded();

    ByteBuffer expected = ByteBuffer.allocate(4 * 4 * 32_000);
    for (int sample = 8000; sample < 40_000; sample++) {
      for (int channel : List.of(3, 4, 0, 1)) {
        expected.put(five, 4 * (5 * sample + channel), 4);
      }
    }
    assertThat(folder.resolve("line.sigmf-data")).hasBinaryContent(expected.array());
    assertThat(folder.resolve("line.sigmf.conf"))
        .content()
        .contains("channels = 0", "elements = 1,2,3", "spacing = 7cm");
  }

  @Test
  void aBroadcastThatIsCutFromAWideCaptureToEightBitsKeepsItsAircraftAndTheirSnr() {
    Path wide = folder.resolve("wide");
    Invocation.of(
            "simulate",
            "--scene=dab",
            "--seconds=2.125",
            "--rate=8.192MHz",
            "--format=ci16",
            "--offset=2MHz",
            "--skew=0",
            "--out",
            wide)
        .succeeded();
    List<Object> common = List.of("--receiver=narrow", "--bootstrap-servers", broker.address());
    Invocation.of(
            "send",
            wide,
            "--band=1.536MHz",
            "--band-centre=227.648MHz",
            "--bits=8",
            "--speed=max",
            common)
        .succeeded();
    Invocation.of("record", "--out", folder.resolve("narrow"), common).succeeded();

    List<JsonNode> whole = Invocation.of("process", wide, "--channel-offset=2MHz").reports();
    List<JsonNode> cut = Invocation.of("process", folder.resolve("narrow")).reports();

    assertThat(folder.resolve("narrow.sigmf-data").toFile().length())
        .isEqualTo(folder.resolve("wide.sigmf-data").toFile().length() / 8);
    List<Double> lossesDb = new ArrayList<>();
    for (int cpi = 0; cpi < 8; cpi++) {
      assertThat(cut.get(cpi).get("detections")).hasSize(4);
      for (int i = 0; i < 4; i++) {
        JsonNode before = whole.get(cpi).get("detections").get(i);
        JsonNode after = cut.get(cpi).get("detections").get(i);
        assertThat(after.get("rangeM").asDouble())
            .isCloseTo(before.get("rangeM").asDouble(), within(5.0));
        lossesDb.add(before.get("snrDb").asDouble() - after.get("snrDb").asDouble());
      }
    }
    Collections.sort(lossesDb);
    // The manual states 0.4 dB.
    assertThat(lossesDb.get(lossesDb.size() / 2)).isCloseTo(0.4, within(0.2));
  }

  @Test
  void anImpossibleSpeedIsRefused() {
    assertThat(
            Invocation.of("send", "x", "--speed=0", "--bootstrap-servers", broker.address())
                .refusal())
        .contains("--speed");
  }

  private static List<IqChunk> await(String receiver, int count) {
    List<IqChunk> chunks = new ArrayList<>();
    try (TopicReader reader =
        TopicReader.committed(Connection.to(broker.address()), true, Topic.SURVEILLANCE)) {
      while (chunks.size() < count) {
        reader.poll(
            Duration.ofMillis(100),
            entry -> chunks.add(ChunkCodec.decode(ByteBuffer.wrap(entry.record().value()))));
        chunks.removeIf(chunk -> !chunk.getReceiver().equals(receiver));
      }
    }
    return chunks;
  }
}
