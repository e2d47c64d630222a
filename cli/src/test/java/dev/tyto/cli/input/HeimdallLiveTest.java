package dev.tyto.cli.input;

import static dev.tyto.cli.input.Containers.CALIBRATION_FRAME;
import static dev.tyto.cli.input.Containers.DATA_FRAME;
import static dev.tyto.cli.input.Containers.DUMMY_FRAME;
import static dev.tyto.cli.input.HeimdallMock.HANG_UP;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.cli.Invocation;
import dev.tyto.cli.Served;
import dev.tyto.io.ChunkSet;
import dev.tyto.io.ChunkSource;
import dev.tyto.schemas.IqChunk;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class HeimdallLiveTest {
  /** 10 ms, so that the frames' times in whole milliseconds are exact. */
  private static final int SAMPLES = 3200;

  private static final Capture CAPTURE = Capture.small(20);

  private final List<String> warnings = new ArrayList<>();
  private final List<String> commands = new ArrayList<>();
  private long lostSamples;

  @Test
  void discardsTheTwoStaleFramesAndTakesTheChosenChannels() throws IOException {
    List<ChunkSet> chunks = read(2, "1,0", data(0), data(1));

    assertThat(commands).containsExactly("streaming", "IQDownload", "IQDownload", "IQDownload");
    assertThat(chunks.get(1).reference().getSamples())
        .isEqualTo(
            ByteBuffer.wrap(
                Capture.bytes("cf32", 1, CAPTURE.part(SAMPLES, 2 * SAMPLES).surveillance())));
    assertThat(chunks.get(1).reference().getTimeMicros())
        .isEqualTo(Containers.START_MILLIS * 1000 + 10_000);
    assertThat(warnings).isEmpty();
  }

  @Test
  void calibrationAndDummyFramesAreLeftOutAndCountedAsAGap() throws IOException {
    List<ChunkSet> chunks =
        read(
            2,
            "0,1",
            frame(0, CALIBRATION_FRAME),
            data(1),
            frame(2, DUMMY_FRAME),
            frame(3, CALIBRATION_FRAME),
            data(4));

    assertThat(starts(chunks)).containsExactly(0L, 3L * SAMPLES);
    assertThat(lostSamples).isEqualTo(2 * SAMPLES);
    assertThat(warnings.get(0)).contains("calibrating");
  }

  @Test
  void lostFramesLeaveAGapOfTheirLength() throws IOException {
    assertThat(starts(read(3, "0,1", data(0), data(1), data(5))))
        .containsExactly(0L, (long) SAMPLES, 5L * SAMPLES);
    assertThat(lostSamples).isEqualTo(3 * SAMPLES);
    assertThat(warnings).singleElement().asString().contains("9600 samples");
  }

  @Test
  void aConnectionThatBreaksInMidFrameIsMadeAgainAndTheStreamGoesOn() throws IOException {
    List<ChunkSet> chunks =
        read(2, "0,1", data(0), Arrays.copyOf(data(1), 30_000), HANG_UP, data(2));

    assertThat(commands).filteredOn("streaming"::equals).hasSize(2);
    assertThat(starts(chunks)).containsExactly(0L, 2L * SAMPLES);
    assertThat(chunks.get(1).reference().getStream())
        .isEqualTo(chunks.get(0).reference().getStream());
    assertThat(String.join(" ", warnings)).contains("Lost", "again", "3200 samples");
  }

  @Test
  void aRestartedFirmwareEndsTheStreamAndBeginsAnother() throws IOException {
    List<IqChunk> chunks =
        read(3, "0,1", data(7), HANG_UP, data(0)).stream().map(ChunkSet::reference).toList();

    assertThat(chunks).extracting(IqChunk::getLast).containsExactly(false, true, false);
    assertThat(chunks.get(2).getStream()).isNotEqualTo(chunks.get(0).getStream());
    assertThat(chunks.get(2).getFirstSample()).isZero();
  }

  @Test
  void aServerThatIsNotHeimdallIsRefused() throws IOException {
    try (HeimdallMock mock =
        new HeimdallMock(List.of(new byte[2000], HANG_UP, new byte[5], HANG_UP))) {
      assertThat(Invocation.of("inspect", mock.address()).refusal()).contains("sync word");
      assertThat(Invocation.of("inspect", mock.address()).refusal())
          .contains("out_data_iface_type");
    }
  }

  @Test
  void theServerSurvivesAClientThatReadsOnlySomeChannelsOrCannotUseIt() throws Exception {
    try (HeimdallMock mock = new HeimdallMock(List.of(data(0), data(1)))) {
      try (ChunkSource source = Opened.with(mock.address()).input().open("kraken", null)) {
        assertThat(source.next().sampleCount()).isEqualTo(SAMPLES);
      }
      assertThat(Invocation.of("process", mock.address(), "--channels=0,7").refusal())
          .contains("channel 7");

      Served.await(mock::departures, left -> left == 2);
      assertThat(mock.isDead()).isFalse();
    }
  }

  @Test
  void theMockDiesAsTheFirmwareDoesOfAClientThatLeavesAfterItsRequest() throws Exception {
    try (HeimdallMock mock = new HeimdallMock(List.of())) {
      URI address = URI.create(mock.address());
      try (Socket client =
          new Socket(InetAddress.getByName(address.getHost()), address.getPort())) {
        client.getOutputStream().write("streaming".getBytes(US_ASCII));
      }

      Served.await(mock::departures, left -> left == 1);
      assertThat(mock.isDead()).isTrue();
    }
  }

  private List<ChunkSet> read(int count, String channels, byte[]... script) throws IOException {
    List<ChunkSet> chunks = new ArrayList<>();
    try (HeimdallMock mock = new HeimdallMock(List.of(script))) {
      Opened opened = Opened.with(mock.address(), "--channels", channels);
      try (ChunkSource source = opened.input().open("kraken", null)) {
        while (chunks.size() < count) {
          chunks.add(source.next());
        }
        lostSamples = source.lostSamples();
        commands.addAll(mock.commands());
      }
      warnings.addAll(opened.warnings);
    }
    return chunks;
  }

  private static List<Long> starts(List<ChunkSet> chunks) {
    return chunks.stream().map(set -> set.reference().getFirstSample()).toList();
  }

  private static byte[] data(int index) {
    return frame(index, DATA_FRAME);
  }

  private static byte[] frame(int index, int type) {
    return Containers.heimdall(CAPTURE, SAMPLES, index, type);
  }
}
