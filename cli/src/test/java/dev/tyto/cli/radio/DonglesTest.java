package dev.tyto.cli.radio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.cli.Invocation;
import dev.tyto.cli.Served;
import dev.tyto.radar.kernel.samples.SampleFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class DonglesTest {
  private static final Air AIR = Air.of(SampleFormat.CU8);
  private static final List<String> TUNING = List.of("--rate=300kHz", "--frequency=100MHz");

  @Test
  void inspectTunesEachDongleWithItsOwnFixedGain(@TempDir Path folder) throws Exception {
    try (RtlTcpMock surveillance = mock(1);
        RtlTcpMock reference = mock(0)) {
      Path config =
          Files.writeString(
              folder.resolve("roof.conf"),
              Air.SETTINGS
                  + "input = %s, %s".formatted(surveillance.address(), reference.address()));

      String said =
          Invocation.of(
                  "inspect",
                  "--config",
                  config,
                  "--channels=1,0",
                  "--gain=12.5/40",
                  "--seconds=0.17")
              .succeeded()
              .out();

      assertThat(said).contains("rtl_tcp", "No trouble found");
      Served.await(
          () -> reference.commands.size() + surveillance.commands.size(), count -> count == 10);
      assertThat(reference.commands)
          .isEqualTo(Map.of(1, 2_000_000_000, 2, 300_000, 3, 1, 4, 125, 8, 0));
      assertThat(surveillance.commands).containsEntry(4, 400);
    }
  }

  @Test
  void whatDonglesCannotDoIsRefused() throws Exception {
    try (RtlTcpMock one = mock(0);
        RtlTcpMock other = mock(1)) {
      List<String> both = List.of(one.address(), other.address());

      assertThat(Invocation.of("process", one.address(), TUNING).refusal()).contains("needs two");
      assertThat(Invocation.of("process", both).refusal()).contains("give --rate");
      assertThat(Invocation.of("process", both, "--rate=500kHz", "--frequency=100MHz").refusal())
          .contains("900kHz");
      assertThat(Invocation.of("process", both, TUNING, "--gain=LNA=3").refusal())
          .contains("no named stages");
      assertThat(Invocation.of("process", one.address(), "capture.cu8", TUNING).refusal())
          .contains("all rtltcp://");
    }
  }

  @Test
  void upRefusesOneInputForTwoReceivers(@TempDir Path folder) throws Exception {
    Path config = Files.writeString(folder.resolve("two.conf"), "input = capture.wav\n[a]\n[b]\n");

    assertThat(Invocation.of("up", "--data", folder.resolve("data"), "--config", config).refusal())
        .contains("'a' and 'b' have the same input");
  }

  private static RtlTcpMock mock(int channel) throws Exception {
    return new RtlTcpMock(AIR.channels().get(channel), 10.0 * Air.RATE_HZ);
  }
}
